import { type SetRecord, success } from '../measure/record.js';
import { hasPaperSteps } from '../measure/schedule.js';
import { ANSWERING_STEPS } from '../measure/step-names.js';
import type { Run } from '../store/read-run.js';
import { methodsIn } from './methods/contenders.js';
import { contestTable, hasContest } from './methods/contest.js';
import { coverageTable, hasCoverage } from './methods/coverage.js';
import { countUnchecked, standingsTable } from './methods/standings.js';
import { counted } from './numbers.js';
import { claimsOf, describeOurs } from './paper/claims.js';
import { failureCount, failuresOf, firstOf, incompleteness } from './run-notes.js';
import { GRID_TABLE_TITLE, gridTable } from './sweep/grid-table.js';
import { gridsOf, headingInGrid } from './sweep/sweep-groups.js';
import { coverageOfGrid } from './sweep/sweep-tables.js';
import { tableAsText } from './table.js';

/** What a run found, for a terminal. */
export function summaryOf(run: Run): string {
  const unfinished = incompleteness(run);
  const unchecked = countUnchecked(run.records);
  const parts = [
    unfinished && `${unfinished}\n`,
    methodsIn(run.records).length > 0 && tableAsText(standingsTable(run.records)),
    ...findingsOf(run),
    unchecked > 0 &&
      `None of our methods finished ${counted(unchecked, 'set')}: the answers there are unchecked.\n`,
    failureLines(run),
  ];
  return parts.filter(Boolean).join('\n');
}

/** How many sets had their answers checked, which takes two methods that finished. */
export function agreementOf({ records }: Run): string | undefined {
  const checked = records.filter((record) => answersIn(record) > 1);
  if (checked.length === 0) return undefined;
  const isCounted = checked.some(({ methods = [] }) =>
    methods.some(({ status, digest }) => status === 'ok' && !digest),
  );
  const same = isCounted ? 'the same number of pairs' : 'the same pairs';
  return `The methods gave ${same} on all ${counted(checked.length, 'set')} that two or more finished.`;
}

function answersIn(record: SetRecord): number {
  const steps = ANSWERING_STEPS.filter((step) => success(record, step));
  return steps.length + (record.methods ?? []).filter(({ status }) => status === 'ok').length;
}

function findingsOf(run: Run): string[] {
  const { records, manifest } = run;
  const { sweep, config } = manifest;
  const isAboutViews =
    !hasPaperSteps(config) && methodsIn(records).length === 0 && hasCoverage(records);
  if (sweep) {
    return gridsOf(run, sweep).map((grid) =>
      isAboutViews
        ? tableAsText(coverageOfGrid(run, sweep, grid))
        : `${headingInGrid(GRID_TABLE_TITLE, sweep, grid)}:\n${tableAsText(gridTable(run, sweep, grid))}`,
    );
  }
  if (hasPaperSteps(config)) {
    const claims = `The paper's claims, with our 95% intervals:\n${claimLines(run)}`;
    if (methodsIn(records).length > 0 || !hasContest(records)) return [claims];
    const contest = tableAsText(contestTable('', [{ title: 'Solved', records }]));
    return [claims, `Our methods, and the time of auto over the best other's:\n${contest}`];
  }
  return isAboutViews ? [tableAsText(coverageTable('', [{ title: 'All sets', records }]))] : [];
}

function claimLines(run: Run): string {
  const lines = claimsOf(run).map(
    (claim) =>
      `  ${claim.verdict.padEnd(15)}${claim.rule.claim}\n${' '.repeat(17)}ours: ${describeOurs(claim)}\n`,
  );
  return lines.join('');
}

function failureLines(run: Run): string | undefined {
  const lines = firstOf(failuresOf(run)).map((line) => `  ${line}\n`);
  return lines.length > 0 ? `${failureCount(run)}:\n${lines.join('')}` : undefined;
}

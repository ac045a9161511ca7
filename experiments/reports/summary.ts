import { success } from '../measure/record.js';
import { ANSWERING_STEPS } from '../measure/step-names.js';
import type { Run } from '../store/read-run.js';
import { counted } from './numbers.js';
import { claimsOf, describeOurs } from './paper/claims.js';
import { failuresOf, incompleteness } from './run-notes.js';
import { gridsOf, gridTable } from './sweep/sweep-page.js';
import { tableAsText } from './table.js';

const MOST_FAILURES_SHOWN = 5;

/** What a run found, for a terminal. */
export function summaryOf(run: Run): string {
  const { sweep } = run.manifest;
  const findings = sweep
    ? gridsOf(run, sweep).map(
        (grid) =>
          `Medians of the sets that gave each figure:\n${tableAsText(gridTable(run, sweep, grid))}`,
      )
    : [`The paper's claims, with our 95% intervals:\n${claimLines(run)}`];
  const unfinished = incompleteness(run);
  return [unfinished && `${unfinished}\n`, ...findings, failureLines(run)]
    .filter(Boolean)
    .join('\n');
}

/** How many sets had their answers checked, which takes two methods that finished. */
export function agreementOf({ records }: Run): string | undefined {
  const checked = records.filter(
    (record) => ANSWERING_STEPS.filter((step) => success(record, step)).length > 1,
  );
  if (checked.length === 0) return undefined;
  return `The methods gave the same pairs on all ${counted(checked.length, 'set')} that two or more finished.`;
}

function claimLines(run: Run): string {
  const lines = claimsOf(run).map(
    (claim) =>
      `  ${claim.verdict.padEnd(15)}${claim.rule.claim}\n${' '.repeat(17)}ours: ${describeOurs(claim)}\n`,
  );
  return lines.join('');
}

function failureLines(run: Run): string | undefined {
  const failures = failuresOf(run);
  if (failures.length === 0) return undefined;
  const shown = failures.slice(0, MOST_FAILURES_SHOWN);
  if (failures.length > shown.length) shown.push('and more, listed in report.html');
  return `${counted(failures.length, 'step')} failed:\n${shown.map((line) => `  ${line}\n`).join('')}`;
}

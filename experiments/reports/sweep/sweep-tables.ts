// Tables that set a sweep's points side by side.
import type { Sweep } from '../../plan.js';
import type { Run } from '../../store/read-run.js';
import { coverageTable } from '../methods/coverage.js';
import { defined } from '../numbers.js';
import { CLAIM_RULES } from '../paper/claim-rules.js';
import { claimsOf, type Verdict } from '../paper/claims.js';
import type { Table } from '../table.js';
import { axesOfGrid, groupsOf, headingInGrid, shortName, titleOf } from './sweep-groups.js';

/** What the views answer at each point of a grid. */
export function coverageOfGrid(run: Run, sweep: Sweep, grid: number): Table {
  const axes = axesOfGrid(sweep, grid);
  const groups = groupsOf(run, axes, (point) => point.grid === grid);
  return coverageTable(
    headingInGrid(axes.map(shortName).join(', '), sweep, grid),
    groups.map(({ values, records }) => ({ title: titleOf(values), records })),
  );
}

const VERDICTS: readonly Verdict[] = ['holds', 'inconclusive', 'does not hold'];

/** Each seed judged as a run of its own: how many seeds give each verdict. */
export function verdictsBySeed(run: Run): Table {
  const bySeed = groupsOf(run, ['seed']).map(({ records }) => claimsOf({ ...run, records }));
  const rows = CLAIM_RULES.map(({ claim, show }, at) => {
    const claims = bySeed.map((ofSeed) => ofSeed[at]);
    const values = defined(claims.map(({ estimate }) => estimate?.value));
    return [
      claim,
      values.length > 0 ? `${show(Math.min(...values))} to ${show(Math.max(...values))}` : '',
      ...VERDICTS.map((one) => String(claims.filter(({ verdict }) => verdict === one).length)),
    ];
  });
  const header = ["The paper's claim", 'Estimates', 'Holds', 'Inconclusive', 'Does not hold'];
  return { header, parts: [rows], textColumns: [0] };
}

import { type Sweep, showValue } from '../../plan.js';
import type { Run } from '../../store/read-run.js';
import { COLUMNS, type Measure, type MeasureName, medianOrFailure } from '../columns.js';
import { methodsIn } from '../methods/contenders.js';
import { readable } from '../numbers.js';
import type { Table } from '../table.js';
import { axesOfGrid, countFailed, groupsOf, shortName, spreadOf } from './sweep-groups.js';

export const GRID_TABLE_TITLE = 'Medians at each point, with a failure counted as the largest';

const HEADLINE_MEASURES: readonly MeasureName[] = [
  'b_states',
  'c_states',
  'c_seconds',
  'viewgraph_edges',
  'answers',
  'eval_b_seconds',
  'auto_seconds',
  'rewriting_answers',
  'certain_answers',
  'hidden_answers',
];

/** A row for each point of a grid, with the seeds pooled. */
export function gridTable(run: Run, sweep: Sweep, grid: number): Table {
  const axes = axesOfGrid(sweep, grid);
  const groups = groupsOf(run, axes, (point) => point.grid === grid);
  const methods = methodsIn(run.records);
  const measures: [string, Measure][] = [
    ...HEADLINE_MEASURES.filter((name) =>
      groups.some(({ records }) => spreadOf(records, COLUMNS[name])),
    ).map((name): [string, Measure] => [name, COLUMNS[name]]),
    ...methods.map(({ name, seconds }): [string, Measure] => [`${name} seconds`, seconds]),
  ];
  const rows = groups.map(({ values, records }) => [
    ...values.map(showValue),
    ...[records.length, countFailed(records)].map(readable),
    ...measures.map(([name, measure]) => {
      const median = medianOrFailure(records, measure);
      if (median === Infinity) return 'failed';
      return readable(median && !name.endsWith('seconds') ? Math.round(median) : median);
    }),
  ]);
  const header = [...axes.map(shortName), 'sets', 'failed', ...measures.map(([name]) => name)];
  return { header, parts: [rows] };
}

import { max } from 'simple-statistics';
import { COVERAGES, type SetRecord } from '../../measure/record.js';
import { COLUMNS, type Measure, medianOrFailure, valuesOf } from '../columns.js';
import { NOT_APPLICABLE, percent, readable } from '../numbers.js';
import type { Table } from '../table.js';

export const HOW_TO_READ_COVERAGE =
  'A rewriting is exact if it gives every word of the query, and partial if it gives some through a view. B is the automaton whose complement C is the rewriting. A median counts a set that hit a limit as the largest.';

const TITLES = { exact: 'Answered exactly', partial: 'Answered partly', empty: 'Not answered' };

/** Some sets under a heading, such as those of one point of a sweep. */
export interface Titled {
  readonly title: string;
  readonly records: readonly SetRecord[];
}

export function hasCoverage(records: readonly SetRecord[]): boolean {
  return records.some(({ rewriting, steps }) => rewriting ?? steps.a);
}

/** How much of the queries the views answer, and how large the automata are. A column a group. */
export function coverageTable(corner: string, groups: readonly Titled[]): Table {
  const row = (title: string, cell: (records: readonly SetRecord[]) => string): string[] => [
    title,
    ...groups.map(({ records }) => cell(records)),
  ];
  const shares = (title: string, choose: typeof distinct): string[][] => [
    row(title, (records) => readable(choose(records).length)),
    ...[...COVERAGES, undefined].map((coverage) =>
      row(coverage ? TITLES[coverage] : 'Unknown, for a limit', (records) => {
        const chosen = choose(records);
        const count = chosen.filter(({ rewriting }) => rewriting === coverage).length;
        return `${readable(count)} (${percent(count / Math.max(1, chosen.length))})`;
      }),
    ),
  ];
  const size = (title: string, measure: Measure): string[] =>
    row(`${title}: median, largest`, (records) => {
      const values = valuesOf(records, measure);
      if (values.length === 0) return NOT_APPLICABLE;
      const middle = medianOrFailure(records, measure) as number;
      return `${middle < Infinity ? readable(Math.round(middle)) : 'failed'}, ${readable(max(values))}`;
    });
  const repeats = groups.some(({ records }) => distinct(records).length < records.length);
  return {
    header: [corner, ...groups.map(({ title }) => title)],
    parts: [
      shares('Queries', (records) => records),
      repeats ? shares('Distinct expressions', distinct) : [],
      [
        size('States of B', COLUMNS.b_states),
        size('States of C', COLUMNS.c_states),
        size('Live states of the minimal C', COLUMNS.c_minimal_states),
        row('Cs that hit a limit', (records) =>
          readable(records.filter((record) => COLUMNS.c_states.hasFailed?.(record)).length),
        ),
      ],
    ],
    textColumns: [0],
  };
}

/** One set for each expression, whatever ends it fixes. */
function distinct(records: readonly SetRecord[]): readonly SetRecord[] {
  return [...new Map(records.map((record) => [record.query ?? record, record])).values()];
}

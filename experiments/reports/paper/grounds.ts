import { max, sum } from 'simple-statistics';
import type { SetRecord } from '../../measure/record.js';
import type { Run } from '../../store/read-run.js';
import { COLUMNS, type Measure, ratio, valuesOf } from '../columns.js';
import { medianOf, withInterval } from '../intervals.js';
import { counted, duration, percent, readable, times } from '../numbers.js';
import type { Table } from '../table.js';
import { cFailed, figure6Parts } from './figure6.js';

const NOT_MEASURED = 'not measured';

/** The figures that say how far the verdicts reach. Ratios of B to C are of the sets not N/P. */
export function groundsTable(run: Run): Table {
  const { records } = run;
  const { possible, notPossible } = figure6Parts(run);
  const { cBudget } = run.manifest.config.harness;
  const past = notPossible.filter((record) => !cFailed(record)).length;
  const timeOfB = (other: Measure): string =>
    typical(possible, ratio(COLUMNS.eval_b_seconds, other), times);
  const gain = (slow: Measure, fast: Measure): string => typical(records, ratio(slow, fast), times);
  const shared = COLUMNS.b_by_shared_product_seconds;
  const parts = [
    [
      ...(cBudget
        ? [
            [
              `Cs that finished, but past ${counted(cBudget, 'state')}`,
              `${past} of ${records.length}`,
            ],
          ]
        : []),
      ['The slowest C that finished', largest(records, COLUMNS.c_seconds, duration)],
      ['States of the largest C that finished', largest(records, COLUMNS.c_states)],
      ['Live states of C, at most', largest(records, COLUMNS.c_live_states)],
      ['Live states of the minimal C, at most', largest(records, COLUMNS.c_minimal_states)],
    ],
    [
      [
        "Building C, as a part of C's time",
        typical(possible, ratio(COLUMNS.c_seconds, COLUMNS.c_total_seconds), percent),
      ],
      ['Time of B over evaluating the trimmed C', timeOfB(COLUMNS.eval_trimmed_c_seconds)],
      ['Time of B over building and evaluating it', timeOfB(COLUMNS.trimmed_c_total_seconds)],
      ['Time of B over that of our method, auto', timeOfB(COLUMNS.auto_seconds)],
    ],
    [
      ['Gain of a shared product over lazy products', gain(COLUMNS.b_by_pairs_seconds, shared)],
      ['Gain of our one pass over a shared product', gain(shared, COLUMNS.b_seconds)],
    ],
    [
      [
        'Product nodes for each node of V',
        typical(records, ratio(COLUMNS.product_size, COLUMNS.viewgraph_nodes), readable),
      ],
      [
        'Views that the rewriting uses',
        typical(records, COLUMNS.views_used, (views) => String(views)),
      ],
      ['Answers', typical(records, COLUMNS.answers, whole)],
      ['Answers without the pairs (x, x)', typical(records, COLUMNS.answers_nontrivial, whole)],
      ['Pairs (x, x) among the answers of all sets', shareOfLoops(records)],
    ],
  ];
  return {
    header: ['Figure', 'Value, or median with its 95% interval'],
    parts,
    textColumns: [0, 1],
  };
}

function whole(value: number): string {
  return readable(Math.round(value));
}

function typical(
  records: readonly SetRecord[],
  measure: Measure,
  show: (value: number) => string,
): string {
  const values = valuesOf(records, measure);
  return values.length > 0 ? withInterval(medianOf(values), show) : NOT_MEASURED;
}

function largest(
  records: readonly SetRecord[],
  measure: Measure,
  show: (value: number) => string = readable,
): string {
  const values = valuesOf(records, measure);
  return values.length > 0 ? show(max(values)) : NOT_MEASURED;
}

function shareOfLoops(records: readonly SetRecord[]): string {
  const known = records.filter((record) => COLUMNS.answers_nontrivial(record) !== undefined);
  const all = sum(valuesOf(known, COLUMNS.answers));
  return all > 0
    ? percent(1 - sum(valuesOf(known, COLUMNS.answers_nontrivial)) / all)
    : NOT_MEASURED;
}

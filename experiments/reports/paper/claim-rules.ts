// The claims of Tamashiro, Thomo and Venkatesh, each with the rule that judges it. A rule comes from
// the paper's words and its own Figure 6. None may be tuned to what a run of ours gives.
import { failureOf, type SetRecord } from '../../measure/record.js';
import type { Run } from '../../store/read-run.js';
import { COLUMNS, type Measure } from '../columns.js';
import { type Estimator, meanOf, medianOf, shareOf } from '../intervals.js';
import { defined, percent, times } from '../numbers.js';
import { cFailed, figure6Parts } from './figure6.js';

/** What one set gave. Where a step failed, only bounds are known, and the two differ. */
export type Bounds = readonly [least: number, most: number];

export interface ClaimRule {
  readonly id: string;
  readonly claim: string;
  /** The paper's own words. */
  readonly words: string;
  readonly published: number;
  /** What is estimated, as a noun phrase. */
  readonly quantity: string;
  /** The values that bear the claim out. */
  readonly range: Bounds;
  /** Why that range. */
  readonly reason: string;
  readonly estimator: Estimator;
  show(value: number): string;
  observe(run: Run): Bounds[];
}

const within = (factor: number, value: number): Bounds => [value / factor, value * factor];

const RATIO_REASON =
  'That is within a factor of 1.5. The paper uses one sentence for both 1.3 and 1.91, so its words are no more exact than that.';

export const CLAIM_RULES: readonly ClaimRule[] = [
  {
    id: 'c-fails',
    claim: 'Building C fails in 30% of the sets',
    words: 'fails in a considerable number of cases (30% of them)',
    published: 0.3,
    quantity: 'the share of sets in which building C ran out of time or memory',
    range: within(2, 0.3),
    reason:
      'That is within a factor of 2, as 50 sets fix such a share only to within 13 points. The budget of states plays no part, since our generator was calibrated to it.',
    estimator: shareOf,
    show: percent,
    observe: ({ records }) =>
      records
        .filter((record) => cFailed(record) || COLUMNS.c_status(record) === 'ok')
        .map((record) => exactly(Number(cFailed(record)))),
  },
  {
    id: 'b-against-c-total',
    claim: 'Evaluating B takes 1.3 times as long as building and evaluating C',
    words: 'bitwise evaluation of B is only 1.3 times slower on the average',
    published: 1.3,
    quantity: 'the mean of that ratio over the sets that are not N/P',
    range: within(1.5, 1.3),
    reason: RATIO_REASON,
    estimator: meanOf,
    show: times,
    observe: (run) => slowdownsOfB(run, COLUMNS.c_total_seconds),
  },
  {
    id: 'b-against-c-evaluation',
    claim: 'Evaluating B takes 1.9 times as long as evaluating C',
    words: 'the performance advantage offered by the determinism of C over automaton B is small',
    published: 1.91,
    quantity: 'the mean of that ratio over the sets that are not N/P',
    range: within(1.5, 1.91),
    reason: `${RATIO_REASON} We hold it to 1.91, which is what its Figure 6 gives for evaluation alone.`,
    estimator: meanOf,
    show: times,
    observe: (run) => slowdownsOfB(run, COLUMNS.eval_c_seconds),
  },
  {
    id: 'product-size',
    claim: 'In all sets the product is very far below its worst case',
    words: 'for all the test cases, the size … is very far from the worst case of 2^|B|·|V|',
    published: 1,
    quantity: 'the share of sets whose product has at most 2^(|B|/2)·|V| nodes',
    range: [0.9, 1],
    reason:
      '“Very far” is read as half the exponent, which asks the same of a small B as of a large one. No sample can show “all”, so nine in ten stand for it.',
    estimator: shareOf,
    show: percent,
    observe: ({ records }) => defined(records.map(isFarFromWorstCase)),
  },
  {
    id: 'single-product',
    claim: 'Sharing one product for each view builds B over 6 times as fast',
    words: 'the speedup achieved by this optimization is often more than 6-fold',
    published: 6,
    quantity: 'the median speed-up over building a whole product for each pair of states',
    range: [6, Infinity],
    reason:
      'The words set no upper end. Both ways are as section 5.1 describes them, and share their code for the product and the emptiness test.',
    estimator: medianOf,
    show: times,
    observe: (run) => defined(run.records.map((record) => gainOfSharing(record, run))),
  },
];

function exactly(value: number): Bounds {
  return [value, value];
}

function slowdownsOfB(run: Run, timeOfC: Measure): Bounds[] {
  return figure6Parts(run).possible.flatMap((record): Bounds[] => {
    const [b, c] = [COLUMNS.eval_b_seconds(record), timeOfC(record)];
    if (b !== undefined && c !== undefined) return [exactly(b / c)];
    return failureOf(record, 'evalB') || failureOf(record, 'evalC') ? [[0, Infinity]] : [];
  });
}

function isFarFromWorstCase(record: SetRecord): Bounds | undefined {
  if (failureOf(record, 'evalB')) return [0, 1];
  const size = COLUMNS.product_size(record);
  const [nodes, states] = [COLUMNS.viewgraph_nodes(record), COLUMNS.b_states(record)];
  if (size === undefined || nodes === undefined || states === undefined) return undefined;
  return exactly(Number(size <= 2 ** (states / 2) * nodes));
}

function gainOfSharing(record: SetRecord, { manifest }: Run): Bounds | undefined {
  const shared = COLUMNS.b_by_shared_product_seconds(record);
  const apart = COLUMNS.b_by_products_seconds(record);
  if (shared !== undefined && apart !== undefined) return exactly(apart / shared);
  // A baseline that was cut off took at least its cap.
  if (shared !== undefined && COLUMNS.b_by_products_status(record) === 'timeout') {
    return [manifest.config.harness.baselineTimeoutSeconds / shared, Infinity];
  }
  const hasFailed = failureOf(record, 'bByProducts') || failureOf(record, 'bBySharedProduct');
  return hasFailed ? [0, Infinity] : undefined;
}

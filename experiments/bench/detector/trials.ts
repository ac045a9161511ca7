// Counts what `compare` and `history` say about runs whose truth is known.
import type { Random } from '../../../generators/random.js';
import { compareRuns } from '../../regression/compare.js';
import type { StepComparison } from '../../regression/comparison.js';
import { timesOf } from '../../regression/comparison-text.js';
import { allSeriesOf } from '../../regression/history/series.js';
import type { Run } from '../../store/read-run.js';
import { type Slowdown, shuffled, slowedBy, victimsOf } from './slowdowns.js';

const DRIFT = { commits: 5, factor: 1.07 };
const SERIES = 10;
/** Injecting into more pairs of the same runs would take longer and tell little more. */
const MOST_INJECTED_PAIRS = 20;
/** With fewer, a series would mostly compare runs with themselves. */
const FEWEST_FOR_SERIES = 4;

export type RunPair = readonly [base: Run, next: Run];

export interface Tally {
  readonly count: number;
  readonly of: number;
}

/** Every ordered pair of two different runs, one from each list. */
export function pairsOf(left: readonly Run[], right: readonly Run[]): RunPair[] {
  return left.flatMap((base) =>
    right.filter((next) => next !== base).map((next): RunPair => [base, next]),
  );
}

/** What is said of the same code twice. `causes` names what each alarm blamed. */
export function onSameCode(pairs: readonly RunPair[]): {
  alarms: Tally;
  inconclusive: Tally;
  causes: string[];
} {
  const comparisons = pairs.map(([base, next]) => compareRuns(base, next));
  const causes = comparisons.flatMap((comparison) => [
    ...timesOf(comparison).flatMap(({ title, verdict }) => (verdict === 'regression' ? title : [])),
    ...comparison.failures,
  ]);
  return {
    alarms: tally(comparisons, ({ regressed }) => regressed),
    inconclusive: tally(comparisons, ({ verdict }) => verdict === 'inconclusive'),
    causes: [...new Set(causes)],
  };
}

export interface Catches {
  readonly caught: Tally;
  /** Neither a regression nor inconclusive. */
  readonly passed: Tally;
}

/** Each step of each pair is one trial. The second run of a pair is slower in every step. */
export function onSlowedCode(pairs: readonly RunPair[]): Catches {
  return catchesAmong(pairs.flatMap(([base, next]) => compareRuns(base, next).steps));
}

export function onInjected(pairs: readonly RunPair[], slowdown: Slowdown, random: Random): Catches {
  const chosen = shuffled(pairs, random).slice(0, MOST_INJECTED_PAIRS);
  return catchesAmong(
    chosen.flatMap(([base, next]) => {
      const victims = victimsOf(slowdown, base, next, random);
      const slowed = slowedBy(next, (step, set) =>
        victims.get(step)?.has(set) ? slowdown.factor : 1,
      );
      return compareRuns(base, slowed).steps.filter(({ step }) => victims.has(step));
    }),
  );
}

/**
 * Histories of six runs in random orders: how many have a mark as they are, and how many of their
 * lines have one once each commit is 7% slower than the last. With under six runs, some come twice.
 */
export function onHistories(
  runs: readonly Run[],
  random: Random,
): { marked: Tally; caught: Tally } | undefined {
  if (runs.length < FEWEST_FOR_SERIES) return undefined;
  const histories = Array.from({ length: SERIES }, () => {
    const order = shuffled(runs, random);
    return Array.from({ length: DRIFT.commits + 1 }, (_, at) => order[at % order.length]);
  });
  const drifting = histories.flatMap((history) =>
    allSeriesOf(history.map((run, at) => slowedBy(run, () => DRIFT.factor ** at))),
  );
  return {
    marked: tally(histories, (history) =>
      allSeriesOf(history).some(({ changes }) => changes.length > 0),
    ),
    caught: tally(drifting, ({ changes }) =>
      changes.some(({ verdict }) => verdict === 'regression'),
    ),
  };
}

/** A run as several of `size` sets each, which share no set. */
export function cut({ folder, manifest, records }: Run, size: number): Run[] {
  return Array.from({ length: Math.floor(records.length / size) }, (_, part) => ({
    folder,
    manifest: { ...manifest, config: { ...manifest.config, sets: size } },
    records: records
      .slice(part * size, (part + 1) * size)
      .map((record, at) => ({ ...record, set: at + 1 })),
  }));
}

function catchesAmong(steps: readonly StepComparison[]): Catches {
  return {
    caught: tally(steps, ({ verdict }) => verdict === 'regression'),
    passed: tally(steps, ({ verdict }) => verdict !== 'regression' && verdict !== 'inconclusive'),
  };
}

function tally<T>(items: readonly T[], counts: (item: T) => boolean): Tally {
  return { count: items.filter(counts).length, of: items.length };
}

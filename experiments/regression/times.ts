import type { SetId } from '../measure/record.js';
import { nameOfSet, type Plan } from '../plan.js';
import { counted, plain } from '../reports/numbers.js';
import type { SlowSet, TimeComparison } from './comparison.js';
import { type SetPair, type Subject, subjectsOf } from './rounds.js';
import { type Obstacle, type Shift, shiftsOf } from './statistics/all-sets.js';
import { outliersOf } from './statistics/few-sets.js';
import { logRatioOf, type TimingPair } from './statistics/noise.js';

const MOST_SETS_NAMED = 10;
const MEASURE_AGAIN = 'Measuring both sides again would decide it.';

export interface JudgedTime {
  readonly subject: Subject;
  readonly comparison: TimeComparison;
  /** Why it is inconclusive, and what would decide it. */
  readonly undecided?: string;
}

/** Judges every step and method that has a time on both sides. */
export function compareTimes(
  plan: Plan,
  pairs: readonly SetPair[],
  threshold: number,
): JudgedTime[] {
  const timed = subjectsOf(pairs.map(([base]) => base))
    .map((subject) => ({ subject, timings: timingsOf(pairs, subject) }))
    .filter(({ timings }) => timings.length > 0);
  const shifts = shiftsOf(
    timed.map(({ timings }) => timings),
    threshold,
  );
  return timed.map(({ subject, timings }, at): JudgedTime => {
    const shift = shifts[at];
    const { centre, low, high, verdict, obstacle } = shift;
    const interval = timings.length > 1 ? ([Math.exp(low), Math.exp(high)] as const) : null;
    const overall = { sets: timings.length, ratio: Math.exp(centre), interval, verdict };
    const few = verdict === 'regression' ? undefined : outliersOf(timings, threshold, timed.length);
    if (!few || (obstacle && few.verdict === 'inconclusive')) {
      const undecided = obstacle && `${subject.title} ${doubt(shift)}. ${remedy(obstacle)}`;
      return { subject, comparison: overall, undecided };
    }
    const slowSets = few.pairs
      .map((pair) => slowSet(plan, pair))
      .sort((left, right) => right.ratio - left.ratio);
    const undecided =
      few.verdict === 'inconclusive'
        ? `${subject.title} ${describeSlowSets(slowSets)}, which noise can also do. ${MEASURE_AGAIN}`
        : undefined;
    return { subject, comparison: { ...overall, verdict: few.verdict, slowSets }, undecided };
  });
}

function timingsOf(pairs: readonly SetPair[], { id }: Subject): (TimingPair & SetId)[] {
  return pairs.flatMap((pair) => {
    const [base, next] = pair.map(({ cells }) => cells.get(id)?.timing);
    return base && next ? [{ point: pair[0].point, set: pair[0].set, base, next }] : [];
  });
}

function slowSet(plan: Plan, pair: TimingPair & SetId): SlowSet {
  const { point, set } = pair;
  return { point, set, name: nameOfSet(plan, pair), ratio: Math.exp(logRatioOf(pair)) };
}

/** Such as "is slower in 2 sets: set 7 (×5.1), set 3 (×4.8)". */
export function describeSlowSets(sets: readonly SlowSet[]): string {
  const named = sets
    .slice(0, MOST_SETS_NAMED)
    .map((set) => `${set.name} (×${plain(set.ratio, 2)})`);
  const rest = sets.length > named.length ? ` and ${sets.length - named.length} more` : '';
  return `is slower in ${counted(sets.length, 'set')}: ${named.join(', ')}${rest}`;
}

function doubt({ high }: Shift): string {
  if (high === Infinity) return 'has a time in only 1 set';
  if (high > Math.log(100)) return 'has too few sets, or too much noise, for any bound';
  return `may be slower, by a ratio of up to ${plain(Math.exp(high), 3)}`;
}

function remedy(obstacle: Obstacle): string {
  if (obstacle.kind === 'sets') return `About ${obstacle.needed} sets would decide it.`;
  if (obstacle.kind === 'load') return 'A quiet machine would decide it.';
  return 'More runs of each side would decide it, and more sets would not.';
}

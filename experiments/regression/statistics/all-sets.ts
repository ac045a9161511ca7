import { mean } from 'simple-statistics';
import { scatterOf, trimmedMean, upperQuantile, upperTail } from '../../statistics/student.js';
import {
  FALSE_ALARMS,
  LOAD_MARGIN,
  logRatioOf,
  RUN_BIAS,
  stretchOf,
  type TimingPair,
} from './noise.js';

/** The part of the chance of a false alarm that this test gets. `few-sets.ts` has the rest. */
const SHARE_OF_ALARMS = 0.6;
/**
 * The chance that the interval ends below the truth. It needs no division among the steps: any one
 * step can raise an alarm, but the all-clear needs every one.
 */
const MISSES = 0.05;
/** Loads are estimated from a few pauses, so they cancel only give or take this share of the higher. */
const UNCANCELLED_LOAD = 0.15;

/** Fewer sets say too little about their own scatter to show that more would not help. */
const ENOUGH_SETS = 10;

export type Verdict = 'regression' | 'improvement' | 'no change' | 'inconclusive';

/** What stands between an interval and a verdict. */
export type Obstacle =
  { readonly kind: 'load' | 'bias' } | { readonly kind: 'sets'; readonly needed: number };

/** The change that a step's sets have in common. The figures are logarithms of new over base. */
export interface Shift {
  readonly centre: number;
  readonly low: number;
  readonly high: number;
  readonly verdict: Verdict;
  readonly obstacle?: Obstacle;
}

interface Spread {
  readonly centre: number;
  readonly error: number;
  readonly freedom: number;
  readonly scatter: number;
  readonly sets: number;
  /** How much more the machine's load stretched the new times than the base's, and the most of either. */
  readonly moreLoad: number;
  readonly mostLoad: number;
}

/** Judges the steps of one comparison together, given the sets of each. */
export function shiftsOf(steps: readonly (readonly TimingPair[])[], threshold: number): Shift[] {
  const spreads = steps.map(spreadOf);
  const bar = Math.log1p(threshold);
  const chance = chanceForEach(spreads, bar);
  return spreads.map((spread) => explained(spread, bar, chance));
}

function spreadOf(pairs: readonly TimingPair[]): Spread {
  const ratios = pairs.map(logRatioOf);
  const before = mean(pairs.map(({ base }) => stretchOf(base)));
  const after = mean(pairs.map(({ next }) => stretchOf(next)));
  return {
    ...trimmedMean(ratios),
    sets: pairs.length,
    scatter: scatterOf(ratios),
    moreLoad: after - before,
    mostLoad: Math.max(before, after),
  };
}

/**
 * The chance of a false alarm that each step may have. It is Bonferroni's equal share, except that a
 * step so steady that noise hardly ever takes it past the threshold leaves what it does not need to
 * the others.
 */
function chanceForEach(spreads: readonly Spread[], threshold: number): number {
  const needs = spreads
    .map((spread) =>
      upperTail(threshold / Math.hypot(noiseOf(spread), RUN_BIAS.least), spread.freedom),
    )
    .sort((left, right) => left - right);
  let left = SHARE_OF_ALARMS * FALSE_ALARMS;
  for (const [at, need] of needs.entries()) {
    if (need >= left / (needs.length - at)) return left / (needs.length - at);
    if (at < needs.length - 1) left -= need;
  }
  return left;
}

/** The verdict and, if it is open, the first of some changes to the measuring that would settle it. */
function explained(spread: Spread, threshold: number, chance: number): Shift {
  const judgeWith = (changes: Partial<Spread>): Shift =>
    judge({ ...spread, ...changes }, threshold, chance);
  const shift = judgeWith({});
  if (shift.verdict !== 'inconclusive') return shift;
  const decides = (changes: Partial<Spread>): boolean =>
    judgeWith(changes).verdict !== 'inconclusive';
  if (spread.sets === 1) return { ...shift, obstacle: { kind: 'sets', needed: ENOUGH_SETS } };
  const times = [2, 4, 8].find((factor) =>
    decides({ error: spread.error / Math.sqrt(factor), freedom: factor * spread.freedom }),
  );
  if (times) return { ...shift, obstacle: { kind: 'sets', needed: times * spread.sets } };
  const isLoaded = spread.mostLoad > threshold;
  if (isLoaded || decides({ moreLoad: 0, mostLoad: 0 })) {
    return { ...shift, obstacle: { kind: 'load' } };
  }
  const hasFewSets = spread.sets < ENOUGH_SETS;
  return {
    ...shift,
    obstacle: hasFewSets ? { kind: 'sets', needed: ENOUGH_SETS } : { kind: 'bias' },
  };
}

/**
 * Two tests mirror each other about the threshold. Past it, a regression must rule out no change.
 * Within it, "no change" must rule out a slowdown of twice the threshold.
 */
function judge(spread: Spread, threshold: number, chance: number): Shift {
  const { centre, moreLoad } = spread;
  const [raised, lowered] = [moreLoad, -moreLoad].map((load) => LOAD_MARGIN * Math.max(0, load));
  const strict = reachOf(spread, chance);
  const low = centre - strict - raised;
  const high = centre + reachOf(spread, MISSES) + lowered;
  let verdict: Verdict = 'inconclusive';
  if (centre > threshold) verdict = low > 0 ? 'regression' : verdict;
  else if (centre < -threshold && centre + strict + lowered < 0) verdict = 'improvement';
  else if (high < 2 * threshold) verdict = 'no change';
  return { centre, low, high, verdict };
}

/** How far the scatter between sets and the bias of the runs together reach, but for `chance`. */
function reachOf(spread: Spread, chance: number): number {
  return Math.hypot(
    upperQuantile(chance, spread.freedom) * noiseOf(spread),
    upperQuantile(chance) * RUN_BIAS.least,
  );
}

/** The part of the centre's standard deviation that is estimated from the data. */
function noiseOf({ error, scatter, mostLoad }: Spread): number {
  return Math.hypot(error, RUN_BIAS.ofScatter * scatter, UNCANCELLED_LOAD * mostLoad);
}

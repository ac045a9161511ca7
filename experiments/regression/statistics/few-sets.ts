import { mean, median } from 'simple-statistics';
import { scatterOf } from '../../statistics/student.js';
import { FALSE_ALARMS, logRatioOf, stretchOf, type TimingPair } from './noise.js';

/**
 * A set that alone is this much slower is a regression, or short of that a suspect. The added time
 * matters, because while V8 recompiles a step, one that takes 0.1 ms may take 1 ms in every sample.
 */
const ALONE = { factor: 6, addedSeconds: 0.005 };
const SUSPECT = { factor: 3, addedSeconds: 0.001 };
/** In a worker's first set, code that is not compiled yet can add this much. */
const COLD_SECONDS = 0.05;
/** Past this many times in a comparison, noise has so many tries that both factors are raised. */
const MANY = { times: 1000, power: 1 / 8, most: 1.5 };

/**
 * Smaller slowdowns count when more sets have them than noise can explain. It takes the share `rate`
 * of the sets past such a bar on a quiet machine, and more as load stretches them.
 */
const TOGETHER = [
  { factor: 3.5, addedSeconds: 0, rate: 0.012, perStretch: 0.03 },
  { factor: 3, addedSeconds: 0.00015, rate: 0.006, perStretch: 0.08 },
  { factor: 1.7, addedSeconds: 0.0005, rate: 0.012, perStretch: 0.4 },
];

/** The part of the chance of a false alarm that each of those gets. */
const SHARE_OF_ALARMS = 0.1;
/** A count that noise reaches more rarely than this is a suspect. */
const SUSPICION = 0.1;
/** A set stands out only this many standard deviations above the others. */
const DEVIATIONS = 3.5;
/** Fewer sets have no scatter to speak of. */
const FEWEST_FOR_SCATTER = 5;

interface Bar {
  readonly factor: number;
  readonly addedSeconds: number;
}

export interface Outliers<Pair> {
  readonly verdict: 'regression' | 'inconclusive';
  readonly pairs: readonly Pair[];
}

/** Finds sets that slowed down far more than the rest, which a trimmed mean leaves out by design. */
export function outliersOf<Pair extends TimingPair>(
  pairs: readonly Pair[],
  threshold: number,
  steps: number,
): Outliers<Pair> | undefined {
  const ratios = pairs.map(logRatioOf);
  const usual =
    pairs.length < FEWEST_FOR_SCATTER ? 0 : median(ratios) + DEVIATIONS * scatterOf(ratios);
  const past = (bar: Bar): Pair[] => pairs.filter((pair) => passes(pair, bar, threshold));
  const standsOut = (pair: Pair): boolean => logRatioOf(pair) > usual;
  const raise = Math.min(
    MANY.most,
    Math.max(1, ((steps * pairs.length) / MANY.times) ** MANY.power),
  );
  const suspects = new Set(past({ ...SUSPECT, factor: raise * SUSPECT.factor }));
  const found = new Set(
    pairs.filter((pair) => {
      const bar = { factor: raise * ALONE.factor, addedSeconds: mostAddedByCompiler(pair) };
      return passes(pair, bar, threshold);
    }),
  );
  for (const bar of TOGETHER) {
    const slower = past(bar).filter(standsOut);
    const chance = steps * binomialTail(pairs.length, noiseRate(pairs, bar), slower.length);
    const list = chance < SHARE_OF_ALARMS * FALSE_ALARMS ? found : suspects;
    if (chance < SUSPICION && slower.length > 1) for (const pair of slower) list.add(pair);
  }
  if (found.size > 0) {
    // Once the step is known to be slower, its suspects are likely to be so too.
    const all = pairs.filter((pair) => found.has(pair) || (suspects.has(pair) && standsOut(pair)));
    return { verdict: 'regression', pairs: all };
  }
  if (suspects.size === 0) return undefined;
  return { verdict: 'inconclusive', pairs: pairs.filter((pair) => suspects.has(pair)) };
}

/** Load counts twice: it holds up the compiler's thread, and stretches the slow code meanwhile. */
function mostAddedByCompiler({ next }: TimingPair): number {
  return Math.max(ALONE.addedSeconds * next.load ** 2, next.isCold ? COLD_SECONDS * next.load : 0);
}

function passes(pair: TimingPair, { factor, addedSeconds }: Bar, threshold: number): boolean {
  const ratio = logRatioOf(pair);
  return (
    ratio - stretchOf(pair.next) / 2 > Math.log(Math.max(factor, 1 + threshold)) &&
    pair.next.seconds * (1 - Math.exp(-ratio)) >= addedSeconds
  );
}

/**
 * The share of the sets that noise takes past a bar. Noise has no direction, so several sets that became as
 * much faster raise it, and so does a busy machine.
 */
function noiseRate(pairs: readonly TimingPair[], bar: (typeof TOGETHER)[number]): number {
  const faster = pairs.filter(({ base, next }) => passes({ base: next, next: base }, bar, 0));
  const stretch = mean(pairs.map(({ next }) => stretchOf(next)));
  return Math.min(
    0.5,
    Math.max(bar.rate + bar.perStretch * stretch, (faster.length - 1) / pairs.length),
  );
}

/** The chance of at least `count` hits in `trials`. Logarithms keep large counts from underflowing. */
export function binomialTail(trials: number, rate: number, count: number): number {
  let sum = 0;
  let logTerm = trials * Math.log1p(-rate);
  for (let hits = 0; hits <= trials; hits++) {
    if (hits >= count) sum += Math.exp(logTerm);
    logTerm += Math.log(((trials - hits) / (hits + 1)) * (rate / (1 - rate)));
  }
  return sum;
}

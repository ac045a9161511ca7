import { mean, sampleStandardDeviation } from 'simple-statistics';

/** The share of the values that is set aside at each end. */
const TRIM = 0.2;

export interface Estimate {
  readonly centre: number;
  /** Infinite for a single value. */
  readonly reach: number;
}

/**
 * The trimmed mean, and how far its confidence interval reaches on each side (Tukey and McLaughlin).
 * A few sets are far off in any run, where the compiler or the scheduler stepped in.
 */
export function trimmedMean(values: readonly number[], confidence: number): Estimate {
  const cut = Math.floor(TRIM * values.length);
  const kept = values.toSorted((left, right) => left - right).slice(cut, values.length - cut);
  if (kept.length < 2) return { centre: kept[0], reach: Infinity };
  const winsorised = values.map((value) =>
    Math.max(kept[0], Math.min(kept[kept.length - 1], value)),
  );
  const error = (sampleStandardDeviation(winsorised) * Math.sqrt(values.length)) / kept.length;
  return { centre: mean(kept), reach: criticalValue(confidence, kept.length - 1) * error };
}

/** The t for which |T| < t has the given probability, by bisection on atan(t / √freedom). */
export function criticalValue(confidence: number, freedom: number): number {
  let [low, high] = [0, Math.PI / 2];
  while (high - low > 1e-12) {
    const middle = (low + high) / 2;
    if (centralProbability(middle, freedom) < confidence) low = middle;
    else high = middle;
  }
  return Math.sqrt(freedom) * Math.tan(low);
}

/** The distribution's finite series for whole degrees of freedom. */
function centralProbability(angle: number, freedom: number): number {
  const odd = freedom % 2;
  let sum = 0;
  let term = odd ? Math.cos(angle) : 1;
  for (let power = odd; power <= freedom - 2; power += 2) {
    sum += term;
    term *= (Math.cos(angle) ** 2 * (power + 1)) / (power + 2);
  }
  return odd ? (2 / Math.PI) * (angle + Math.sin(angle) * sum) : Math.sin(angle) * sum;
}

import { mean, medianAbsoluteDeviation, sampleStandardDeviation } from 'simple-statistics';

/** The share of the values that is set aside at each end. */
const TRIM = 0.2;
/** Past this, Student's distribution is within half a percent of the normal one. */
const MOST_FREEDOM = 1000;

export interface Estimate {
  readonly centre: number;
  /** The standard error of the centre. Infinite for a single value. */
  readonly error: number;
  readonly freedom: number;
}

/**
 * The trimmed mean, with the standard error of Tukey and McLaughlin. A few sets are far off in any
 * run, where the compiler or the scheduler stepped in.
 */
export function trimmedMean(values: readonly number[]): Estimate {
  const cut = Math.floor(TRIM * values.length);
  const kept = values.toSorted((left, right) => left - right).slice(cut, values.length - cut);
  if (kept.length < 2) return { centre: kept[0], error: Infinity, freedom: 1 };
  const winsorised = values.map((value) =>
    Math.max(kept[0], Math.min(kept[kept.length - 1], value)),
  );
  const error = (sampleStandardDeviation(winsorised) * Math.sqrt(values.length)) / kept.length;
  return { centre: mean(kept), error, freedom: kept.length - 1 };
}

/** A standard deviation that a minority of the values cannot move. */
export function scatterOf(values: readonly number[]): number {
  return 1.4826 * medianAbsoluteDeviation([...values]);
}

/** The t that is passed upwards with the given probability. */
export function upperQuantile(probability: number, freedom = Infinity): number {
  return criticalValue(1 - 2 * probability, freedom);
}

/** The probability that t is passed upwards. */
export function upperTail(t: number, freedom: number): number {
  const whole = Math.min(freedom, MOST_FREEDOM);
  return (1 - centralProbability(Math.atan(t / Math.sqrt(whole)), whole)) / 2;
}

/** The t for which |T| < t has the given probability, by bisection on atan(t / √freedom). */
export function criticalValue(confidence: number, freedom: number): number {
  const whole = Math.min(freedom, MOST_FREEDOM);
  let [low, high] = [0, Math.PI / 2];
  while (high - low > 1e-12) {
    const middle = (low + high) / 2;
    if (centralProbability(middle, whole) < confidence) low = middle;
    else high = middle;
  }
  return Math.sqrt(whole) * Math.tan(low);
}

/** The distribution's finite series for whole degrees of freedom. */
function centralProbability(angle: number, freedom: number): number {
  const odd = freedom % 2;
  let sum = 0;
  const cosine = Math.cos(angle);
  let term = odd ? cosine : 1;
  for (let power = odd; power <= freedom - 2; power += 2) {
    sum += term;
    term *= (cosine * cosine * (power + 1)) / (power + 2);
  }
  return odd ? (2 / Math.PI) * (angle + Math.sin(angle) * sum) : Math.sin(angle) * sum;
}

// Estimates over test sets, each with a two-sided 95% interval.
import { mean, sampleStandardDeviation } from 'simple-statistics';
import { criticalValue } from '../statistics/student.js';

const CONFIDENCE = 0.95;

export interface Estimate {
  readonly value: number;
  readonly low: number;
  /** Infinite where too few sets, or the sets that failed, leave no bound. */
  readonly high: number;
}

/** From one value or more, none of them negative. */
export type Estimator = (values: readonly number[]) => Estimate;

/** The share of ones among zeros and ones, with Wilson's interval. */
export const shareOf: Estimator = (values) => {
  const z = 1.96;
  const value = mean([...values]);
  const trials = values.length;
  const centre = value * trials + z ** 2 / 2;
  const reach = z * Math.sqrt(trials * value * (1 - value) + z ** 2 / 4);
  const [low, high] = [centre - reach, centre + reach].map((end) => end / (trials + z ** 2));
  return { value, low: value === 0 ? 0 : low, high: value === 1 ? 1 : high };
};

/** With Student's interval. */
export const meanOf: Estimator = (values) => {
  if (values.includes(Infinity)) return { value: Infinity, low: 0, high: Infinity };
  const [value, reach] = [mean([...values]), reachOfMean(values)];
  return { value, low: Math.max(0, value - reach), high: value + reach };
};

/** With Student's interval of the logarithms. The values are above zero. */
export const geometricMeanOf: Estimator = (values) => {
  // The product of some hundreds of ratios would overflow.
  const logs = values.map(Math.log);
  const [value, factor] = [mean(logs), reachOfMean(logs)].map(Math.exp);
  return { value, low: value / factor, high: value * factor };
};

/** With the interval between two order statistics, which assumes no distribution. */
export const medianOf: Estimator = (values) => {
  const sorted = values.toSorted((left, right) => left - right);
  const count = sorted.length;
  // How many values lie below the true median is binomial. `rank` ends at that count's lower tail.
  let rank = 0;
  let logTerm = -count * Math.LN2;
  for (let tail = Math.exp(logTerm); tail <= (1 - CONFIDENCE) / 2; tail += Math.exp(logTerm)) {
    rank++;
    logTerm += Math.log((count - rank + 1) / rank);
  }
  const value = (sorted[(count - 1) >> 1] + sorted[count >> 1]) / 2;
  return { value, low: sorted[rank - 1] ?? 0, high: sorted[count - rank] ?? Infinity };
};

function reachOfMean(values: readonly number[]): number {
  if (values.length < 2) return Infinity;
  const error = sampleStandardDeviation([...values]) / Math.sqrt(values.length);
  return criticalValue(CONFIDENCE, values.length - 1) * error;
}

/** Such as "1.39 (1.33 to 1.45)". */
export function withInterval(
  { value, low, high }: Estimate,
  show: (value: number) => string,
): string {
  if (high < Infinity) return `${show(value)} (${show(low)} to ${show(high)})`;
  return `${show(value)} (${low > 0 ? `at least ${show(low)}` : 'no interval'})`;
}

import { mean, sampleStandardDeviation } from 'simple-statistics';

/** Student's confidence interval for the mean of two or more values. */
export function meanInterval(values: number[], confidence: number): [low: number, high: number] {
  const error = sampleStandardDeviation(values) / Math.sqrt(values.length);
  const reach = criticalValue(confidence, values.length - 1) * error;
  return [mean(values) - reach, mean(values) + reach];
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

import { mean } from 'simple-statistics';
import { defined } from '../../reports/numbers.js';
import type { Run } from '../../store/read-run.js';
import { setsOf, subjectsOf } from '../rounds.js';

interface StepTime {
  readonly name: string;
  /** The geometric mean over the sets that finished, as timed. */
  readonly seconds: number;
  readonly sets: number;
}

/** One run in the JSON that each tracker reads. Those tools keep the history themselves. */
export const EXPORTS = {
  /** For `tool: customSmallerIsBetter`. */
  'github-action-benchmark': (run: Run): unknown =>
    timesOf(run).map(({ name, seconds, sets }) => ({
      name,
      unit: 'ms',
      value: 1e3 * seconds,
      extra: `geometric mean of ${sets} of ${run.records.length} sets`,
    })),
  /** Bencher Metric Format, whose built-in latency is in nanoseconds. */
  bencher: (run: Run): unknown =>
    Object.fromEntries(
      timesOf(run).map(({ name, seconds }) => [name, { latency: { value: 1e9 * seconds } }]),
    ),
};

function timesOf(run: Run): StepTime[] {
  const sets = [...setsOf([run]).values()];
  return subjectsOf(sets).flatMap(({ id, title }) => {
    const times = defined(sets.map(({ cells }) => cells.get(id)?.results[0].seconds));
    if (times.length === 0) return [];
    // By logarithms, as a product of a hundred small times is 0.
    return [{ name: title, seconds: Math.exp(mean(times.map(Math.log))), sets: times.length }];
  });
}

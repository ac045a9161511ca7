import { geometricMean } from 'simple-statistics';
import { secondsOf } from '../measure/record.js';
import { STEP_NAMES, STEP_TITLES } from '../measure/step-names.js';
import { valuesOf } from '../reports/columns.js';
import type { Run } from '../store/read-run.js';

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

function timesOf({ records }: Run): StepTime[] {
  return STEP_NAMES.flatMap((step) => {
    const times = valuesOf(records, (record) => secondsOf(record, step));
    if (times.length === 0) return [];
    return [{ name: STEP_TITLES[step], seconds: geometricMean(times), sets: times.length }];
  });
}

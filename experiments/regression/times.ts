import { median, min } from 'simple-statistics';
import { type SetRecord, type StepSuccess, success } from '../measure/record.js';
import type { StepName } from '../measure/step-names.js';
import { trimmedMean } from './student.js';

/** High, because a comparison judges up to ten steps at once. */
export const CONFIDENCE = 0.99;

/** The same test set in the base run and in the new one. */
export type RecordPair = readonly [base: SetRecord, next: SetRecord];

export interface StepComparison {
  readonly step: StepName;
  /** The sets that finished this step in both runs. */
  readonly sets: number;
  /** New time over base time: the trimmed geometric mean over those sets, with drift taken out. */
  readonly ratio: number;
  /** Of the ratio, at 99%. Null for a single set. */
  readonly interval: readonly [low: number, high: number] | null;
  /** `inconclusive`: past the threshold, but not significant. */
  readonly verdict: 'regression' | 'improvement' | 'no change' | 'inconclusive';
}

/**
 * A step's time in units of the calibration workload that was timed between its samples. Noise only
 * adds time, so the fastest of each repeats best.
 */
export function calibratedTime({ samples, calibration }: StepSuccess): number {
  return min([...samples]) / min([...calibration]);
}

export function compareTimes(
  pairs: readonly RecordPair[],
  step: StepName,
  threshold: number,
): StepComparison | undefined {
  const logRatios = pairs.flatMap((pair) => {
    const [base, next] = pair.map((record) => success(record, step));
    return base && next ? [Math.log(calibratedTime(next) / calibratedTime(base))] : [];
  });
  if (logRatios.length === 0) return undefined;
  const sets = logRatios.length;
  const { centre: change, reach } = trimmedMean(logRatios, CONFIDENCE);
  const [low, high] = [change - reach, change + reach];
  let verdict: StepComparison['verdict'] = 'inconclusive';
  if (Math.abs(change) <= Math.log1p(threshold)) verdict = 'no change';
  else if (low > 0) verdict = 'regression';
  else if (high < 0) verdict = 'improvement';
  const interval = sets > 1 ? ([Math.exp(low), Math.exp(high)] as const) : null;
  return { step, sets, ratio: Math.exp(change), interval, verdict };
}

/** The median time of the calibration workload over a whole run. */
export function calibrationOf(records: readonly SetRecord[]): number {
  const times = records.flatMap(({ steps }) =>
    Object.values(steps).flatMap((step) => (step.status === 'ok' ? step.calibration : [])),
  );
  return times.length > 0 ? median(times) : Number.NaN;
}

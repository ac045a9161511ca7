// Runs that timed different versions of the calibration workload have no unit in common.
import { quantile } from 'simple-statistics';
import type { MethodResult, SetRecord, StepResult } from '../measure/record.js';
import type { Times } from '../measure/sampling.js';
import type { Run } from '../store/read-run.js';

/** The share of a version's times that are taken to be from the machine at its best. */
const AT_BEST = 0.1;

export const MIXED_CALIBRATIONS =
  'the runs timed different versions of the calibration workload, so the machine is taken to have ' +
  'had the same top speed in all; measure the older code again to take out drift between them';

export function mixCalibrations(runs: readonly Run[]): boolean {
  return timesByVersion(runs).size > 1;
}

/**
 * Rescales the calibration times of older versions to the newest among `runs`, so that the best times
 * of all versions agree. Changes of speed among the runs of one version are kept.
 */
export function inOneUnit(runs: readonly Run[]): (run: Run) => Run {
  const times = timesByVersion(runs);
  if (times.size <= 1) return (run) => run;
  const best = new Map([...times].map(([version, all]) => [version, quantile(all, AT_BEST)]));
  const unit = best.get(Math.max(...best.keys())) as number;
  const rescaled = <Result extends StepResult | MethodResult>(result: Result): Result => {
    if (result.status !== 'ok') return result;
    const scale = unit / (best.get(versionOf(result)) as number);
    return { ...result, calibration: result.calibration.map((seconds) => scale * seconds) };
  };
  const ofRecord = (record: SetRecord): SetRecord => ({
    ...record,
    steps: Object.fromEntries(
      Object.entries(record.steps).map(([name, result]) => [name, rescaled(result)]),
    ),
    methods: record.methods?.map(rescaled),
  });
  return (run) => ({ ...run, records: run.records.map(ofRecord) });
}

function timesByVersion(runs: readonly Run[]): Map<number, number[]> {
  const times = new Map<number, number[]>();
  for (const { steps, methods = [] } of runs.flatMap(({ records }) => records)) {
    for (const result of [...Object.values(steps), ...methods]) {
      if (result.status !== 'ok') continue;
      const all = times.get(versionOf(result)) ?? [];
      all.push(...result.calibration);
      times.set(versionOf(result), all);
    }
  }
  return times;
}

function versionOf({ calibrationVersion = 1 }: Times): number {
  return calibrationVersion;
}

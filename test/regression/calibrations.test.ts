import { expect, test } from 'vitest';
import { compareRuns } from '../../experiments/index.js';
import { allSeriesOf } from '../../experiments/regression/history/series.js';
import { madeUpRun, ok } from '../support/runs.js';

/** Version 2 of the workload is twice as quick here. */
function run(calibrationVersion, { machine = 1, slowdown = 1 } = {}) {
  const unit = machine / (calibrationVersion ? 2000 : 1000);
  const steps = Array.from({ length: 20 }, (_, set) => ({
    c: { ...ok((machine * slowdown * (set + 1)) / 1000, {}, { unit }), calibrationVersion },
  }));
  return madeUpRun(steps);
}

test.each([
  [1, 'no change'],
  [1.3, 'regression'],
])('a ratio of %s is seen across versions of the calibration, with a warning', (ratio, verdict) => {
  const { steps, warnings } = compareRuns(run(undefined), run(2, { slowdown: ratio }));
  expect(steps).toMatchObject([{ verdict, ratio: expect.closeTo(ratio) }]);
  expect(warnings).toEqual([expect.stringContaining('different versions of the calibration')]);
  expect(compareRuns(run(2), run(2)).warnings).toEqual([]);
});

test('a history has no step where the calibration changed, and still takes out drift', () => {
  const slow = { machine: 1.5 };
  const runs = [run(undefined), run(undefined, slow), run(2), run(2, slow), run(2)];
  const [{ points, changes }] = allSeriesOf(runs);
  expect(changes).toEqual([]);
  for (const { seconds } of points) expect(seconds / points[0].seconds).toBeCloseTo(1);
});

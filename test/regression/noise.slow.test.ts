import { expect, test } from 'vitest';
import { compareRuns } from '../../experiments/index.js';
import { allSeriesOf } from '../../experiments/regression/history/series.js';
import { STEPS, simulatedRun } from './simulated.js';

const range = (length) => Array.from({ length }, (_, index) => index);

test.each([
  [10, 0.2, 300],
  [60, 0.15, 100],
])(
  'the same code in %i sets with a scatter of %f alarms at most 1 time in 100',
  (sets, scatter, trials) => {
    const runs = range(trials + 1).map((at) => simulatedRun(`same ${at}`, { sets, scatter }));
    const comparisons = runs.slice(1).map((run, at) => compareRuns(runs[at], run));
    expect(comparisons.filter(({ regressed }) => regressed).length).toBeLessThanOrEqual(
      trials / 100,
    );
    // The noise is such that the threshold alone would not do.
    const past = comparisons.filter(({ steps }) => steps.some(({ ratio }) => ratio > 1.1));
    expect(past.length).toBeGreaterThan(trials / 4);
  },
);

test('19 of 20 slowdowns of 25% are caught, and none is called no change', () => {
  const verdicts = range(20).map((trial) => {
    const at = trial % STEPS.length;
    const slowdown = (step) => (step === STEPS[at] ? 1.25 : 1);
    const next = simulatedRun(`slow ${trial}`, { slowdown, scatter: 0.07 });
    return compareRuns(simulatedRun(`base ${trial}`, { scatter: 0.07 }), next).steps[at].verdict;
  });
  expect(verdicts.filter((verdict) => verdict === 'regression').length).toBeGreaterThanOrEqual(19);
  expect(verdicts).not.toContain('no change');
});

test('noise alone marks nothing in a history', () => {
  const marked = range(30).flatMap((trial) => {
    const runs = range(trial % 2 ? 4 : 12).map((at) =>
      simulatedRun(`level ${trial} ${at}`, { sets: 10, scatter: 0.2 }),
    );
    return allSeriesOf(runs).flatMap(({ changes }) => changes);
  });
  expect(marked).toEqual([]);
});

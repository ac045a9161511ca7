import { expect, test } from 'vitest';
import { SLOWDOWNS, victimsOf } from '../../experiments/bench/detector/slowdowns.js';
import { suite } from '../../experiments/bench/detector.js';
import { randomStream } from '../../generators/random.js';
import { workspace } from '../support/cli.js';
import { store } from '../support/runs.js';
import { simulatedRun } from './simulated.js';

const runOf = (name, options) => simulatedRun(name, { sets: 20, steps: ['b', 'c'], ...options });

test('the suite judges kept runs again, and counts a run that fools the detector', async () => {
  const space = workspace();
  for (const name of ['1', '2']) store(space, `regression-quiet/${name}`, runOf(name));
  store(space, 'regression-quiet/3', runOf('3', { slowdown: (step) => (step === 'c' ? 2 : 1) }));
  store(space, 'regression-slowed/1', runOf('4', { slowdown: () => 1.5 }));
  const findings = [];
  for await (const finding of suite.run({ scratch: space.folder, quick: false })) {
    findings.push(finding);
  }
  const found = (words) => findings.find(({ what }) => what.startsWith(words));
  expect(found('Same code, false alarms')).toMatchObject({
    value: 2,
    unit: 'of 6',
    note: 'build C',
  });
  expect(found('False alarms in total')).toMatchObject({ atMost: 0, note: 'they share 3 runs' });
  // Against run 3, a slower C is still faster.
  expect(found('25% in all sets, passed')).toMatchObject({ value: 2, unit: 'of 12' });
  expect(found('Real slowdowns')).toMatchObject({ value: 5, unit: 'of 6', atLeast: 6 });
});

test('slowdowns are injected in all sets, in 8 of 60, and in one that is long enough', () => {
  const run = runOf('base', { sets: 60, scatter: 0 });
  const [all, few, one] = SLOWDOWNS.map((slowdown) => [
    ...victimsOf(slowdown, run, run, randomStream(1, 1, 'victims')).get('c'),
  ]);
  expect([all.length, few.length, one.length]).toEqual([60, 8, 1]);
  expect(run.records[one[0] - 1].steps.c.samples[0]).toBeGreaterThanOrEqual(0.001);
});

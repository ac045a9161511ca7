import { expect, test } from 'vitest';
import { compareRuns } from '../../experiments/index.js';
import { comparisonAsText } from '../../experiments/regression/comparison-text.js';
import { criticalValue, trimmedMean } from '../../experiments/regression/student.js';
import { randomStream } from '../../generators/random.js';
import { workspace } from '../support/cli.js';
import { failed, madeUpRun, ok, store } from '../support/runs.js';

/** Sets whose times span three orders of magnitude, each off by up to `noise`. */
function noisyRun(name, { slowdown = 1, machine = 1, noise = 0.1, sets = 30, ...manifest } = {}) {
  const random = randomStream(name, 1, 'noise');
  const timed = (seconds) =>
    ok(machine * seconds * (1 + noise) ** (2 * random() - 1), {}, { unit: machine / 1000 });
  const steps = Array.from({ length: sets }, (_, set) => ({
    b: timed(1.25 ** set / 1000),
    c: timed((slowdown * 1.25 ** set) / 1000),
  }));
  return madeUpRun(steps, manifest);
}

const verdicts = (comparison) => comparison.steps.map(({ verdict }) => verdict);

test.each([
  [0.95, 1, 12.706],
  [0.95, 2, 4.303],
  [0.99, 5, 4.032],
  [0.99, 30, 2.75],
])("Student's t at %f with %i degrees of freedom is %f", (confidence, freedom, tabled) => {
  expect(criticalValue(confidence, freedom)).toBeCloseTo(tabled, 3);
});

test.each([
  ['the same code', {}, 'no change'],
  ['a machine half as fast', { machine: 2 }, 'no change'],
  ['a slowdown', { slowdown: 1.25 }, 'regression'],
  ['a slowdown that a faster machine hides', { slowdown: 1.25, machine: 0.7 }, 'regression'],
  ['a significant slowdown below the threshold', { slowdown: 1.07, noise: 0 }, 'no change'],
  ['a speed-up', { slowdown: 0.7 }, 'improvement'],
])('%s', (_, change, verdict) => {
  const comparison = compareRuns(noisyRun('base'), noisyRun('new', change));
  expect(verdicts(comparison)).toEqual(['no change', verdict]);
  expect(comparison.regressed).toBe(verdict === 'regression');
  const [low, high] = comparison.steps[1].interval;
  expect(low).toBeLessThan(change.slowdown ?? 1);
  expect(high).toBeGreaterThan(change.slowdown ?? 1);
});

test('the interval of the trimmed mean covers the truth as often as it says, outliers or not', () => {
  const random = randomStream(1, 1, 'coverage');
  const draw = () => (random() + random() + random() - 1.5) * (random() < 0.1 ? 30 : 1);
  const estimates = Array.from({ length: 2000 }, () =>
    trimmedMean(Array.from({ length: 30 }, draw), 0.9),
  );
  const covered = estimates.filter(({ centre, reach }) => Math.abs(centre) < reach);
  expect(covered.length / 2000).toBeCloseTo(0.9, 1);
});

test('a large ratio from too little data is inconclusive', () => {
  const run = (...times) => madeUpRun(times.map((seconds) => ({ c: ok(seconds) })));
  expect(verdicts(compareRuns(run(1), run(3)))).toEqual(['inconclusive']);
  expect(verdicts(compareRuns(run(1, 1, 1), run(0.9, 1, 4)))).toEqual(['inconclusive']);
  expect(comparisonAsText(compareRuns(run(1), run(3)))).toContain('1 step may be slower');
});

test('a step that fails in both runs is named, and is no regression', () => {
  const run = madeUpRun([{ c: failed('crashed') }]);
  expect(compareRuns(run, run)).toMatchObject({
    regressed: false,
    notes: [expect.stringContaining('build C: fails in both runs')],
  });
});

test.each([
  [ok(1, { subsets: 5 }, { digest: 'other' }), true, 'the answers changed in 1 set'],
  [ok(1, { subsets: 6 }), true, 'subsets grew in 1 set (set 1: 5 to 6)'],
  [ok(1, { subsets: 4 }), false, 'subsets fell'],
  [failed('timeout'), true, 'now fails (timeout)'],
])('a change without noise: %#', (auto, regressed, message) => {
  const base = madeUpRun([{ auto: ok(1, { subsets: 5 }) }]);
  const comparison = compareRuns(base, madeUpRun([{ auto }]), { times: false });
  expect(comparison.regressed).toBe(regressed);
  expect(comparison[regressed ? 'failures' : 'notes']).toEqual([expect.stringContaining(message)]);
});

test('the command prints three formats, and exits by its verdict', () => {
  const space = workspace();
  store(space, 'base', noisyRun('base'));
  store(space, 'slow', noisyRun('slow', { slowdown: 1.3, cpu: 'Other CPU' }));
  store(space, 'other', noisyRun('other', { config: { seed: 2 } }));
  const compare = (...args) => space.run('compare', 'base', ...args);
  const { status, stdout, stderr } = compare('slow');
  expect(status).toBe(1);
  expect(stdout).toMatch(/build C +30 +1\.\d\d +1\.\d\d to 1\.\d\d +regression/);
  expect(stderr).toContain('warning: the machines differ: cpu');
  expect(compare('slow', '--format', 'markdown').stdout).toMatch(/^\| build C .* regression \|$/m);
  expect(JSON.parse(compare('slow', '--format', 'json').stdout).regressed).toBe(true);
  expect(compare('slow', '--threshold', '50').status).toBe(0);
  expect(compare('slow', '--no-times').status).toBe(0);
  expect(compare('other')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('seed is 1 in base and 2 in other'),
  });
  expect(compare('slow', '--sets', '3')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('only with --against'),
  });
});

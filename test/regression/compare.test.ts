import { expect, test } from 'vitest';
import { compareRuns } from '../../experiments/index.js';
import { suspectsOf } from '../../experiments/regression/against/suspects.js';
import { compareRounds } from '../../experiments/regression/compare.js';
import { comparisonAsText } from '../../experiments/regression/comparison-text.js';
import { randomStream } from '../../generators/random.js';
import { workspace } from '../support/cli.js';
import { failed, madeUpRun, ok, store } from '../support/runs.js';
import { method, runOfMethods, simulatedRun } from './simulated.js';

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

test('a large ratio from too little data is inconclusive', () => {
  const run = (...times) => madeUpRun(times.map((seconds) => ({ c: ok(seconds) })));
  expect(verdicts(compareRuns(run(1), run(3)))).toEqual(['inconclusive']);
  expect(verdicts(compareRuns(run(1, 1, 1), run(0.9, 1, 4)))).toEqual(['inconclusive']);
  for (const [base, next] of [
    [run(1), run(3)],
    [run(1, 1, 1), run(0.3, 1, 4)],
  ]) {
    expect(comparisonAsText(compareRuns(base, next))).toContain('About 10 sets would decide');
  }
});

test('a ratio near 1 in heavy noise is inconclusive too, and says what would decide it', () => {
  const textOf = (options) =>
    comparisonAsText(compareRuns(noisyRun('base', options), noisyRun('new', options)));
  expect(textOf({ sets: 4, noise: 0.3 })).toMatch(/About \d+ sets would decide it/);
  expect(textOf({ sets: 40, noise: 3 })).toContain('More runs of each side would decide it');
  expect(textOf({ sets: 40, noise: 3 })).not.toContain('No regression');
});

test('what a busy machine can explain is no regression, and what it cannot is one', () => {
  const run = (long, short, calibration) =>
    madeUpRun(
      Array(20).fill({ b: { ...ok(short), calibration }, c: { ...ok(long), calibration } }),
    );
  const paused = [...Array(9).fill(0.001), 0.011];
  const comparison = compareRuns(run(0.1, 0.0005, [0.001]), run(0.19, 0.0007, paused));
  expect(verdicts(comparison)).toEqual(['regression', 'inconclusive']);
  expect(comparison.undecided).toEqual([expect.stringContaining('A quiet machine would decide')]);
  expect(comparisonAsText(comparison)).toContain('a load of 1.0 for the base and 2.0 for the new');
});

test('a timeout that a busier machine explains is inconclusive', () => {
  const run = (c, calibration) => madeUpRun([{ b: { ...ok(1e-4), calibration }, c }]);
  const against = (calibration) =>
    compareRuns(run(ok(10), [0.001]), run(failed('timeout'), calibration));
  expect(against([0.001]).failures).toEqual([expect.stringContaining('now fails (timeout)')]);
  expect(against([0.001, 0.001, 0.007])).toMatchObject({
    regressed: false,
    undecided: expect.arrayContaining([expect.stringContaining('on a busier machine')]),
  });
});

test('pauses in every calibration sample of a step do not make it look faster', () => {
  const usual = { a: ok(0.0015), b: ok(0.0015), c: ok(0.0015) };
  const paused = { ...usual, c: ok(0.0015, {}, { unit: 0.016 }) };
  const base = madeUpRun([...Array(19).fill(usual), paused]);
  expect(compareRuns(base, madeUpRun(Array(20).fill(usual))).verdict).toBe('no regression');
});

test("a worker's first set needs a second try, or a large loss, to raise an alarm alone", () => {
  const run = (set, factor, seconds = 0.001) =>
    madeUpRun(
      Array.from({ length: 20 }, (_, at) => ({ c: ok(seconds * (at + 1 === set ? factor : 1)) })),
    );
  const [base, cold] = [run(1, 1), run(1, 12)];
  expect(compareRuns(base, run(9, 12)).verdict).toBe('regression');
  expect(compareRuns(base, cold).verdict).toBe('inconclusive');
  expect(compareRounds([base, base], [cold, cold]).verdict).toBe('regression');
  expect(compareRuns(run(1, 1, 0.01), run(1, 10, 0.01)).verdict).toBe('regression');
});

const slowedIn = (name, factor, sets) =>
  simulatedRun(name, {
    slowdown: (step, set) => (step === 'c' && sets.includes(set) ? factor : 1),
  });

test.each([
  [5, [1, 2, 3, 4, 5, 6, 7, 8], 'regression'],
  [5, [4, 11, 19, 26, 33, 41, 50, 60], 'regression'],
  [2.2, [31, 35, 38, 41, 45, 50, 55, 60], 'regression'],
  [10, [40], 'regression'],
  [4, [55], 'inconclusive'],
])('%f times slower in the sets %j gives %s, and names them', (factor, sets, verdict) => {
  const comparison = compareRuns(simulatedRun('base'), slowedIn('new', factor, sets));
  expect(comparison.verdict).toBe(verdict);
  const [found, ...others] = comparison.steps.filter((step) => step.verdict !== 'no change');
  expect([found.step, others]).toEqual(['c', []]);
  expect(found.slowSets.map(({ set }) => set)).toEqual(expect.arrayContaining(sets));
  expect(found.slowSets.length).toBeLessThanOrEqual(sets.length + 1);
  expect(comparisonAsText(comparison)).toMatch(
    new RegExp(`^${verdict}: build C is slower in .*set ${sets[0]} \\(×`, 'm'),
  );
});

test('one set that is too short to measure raises no alarm', () => {
  expect(compareRuns(simulatedRun('base'), slowedIn('new', 10, [2])).verdict).toBe('no regression');
});

test('a suspect is measured again until it is confirmed or cleared', () => {
  const base = [simulatedRun('base'), simulatedRun('base 2')];
  const first = slowedIn('new', 10, [40]);
  expect(suspectsOf([base[0]], [simulatedRun('new')], {})).toBeUndefined();
  expect(suspectsOf([base[0]], [first], {})).toEqual({
    titles: ['build C'],
    sets: new Set(['0/40']),
  });
  for (const [factor, verdict] of [
    [1, 'no regression'],
    [10, 'regression'],
  ]) {
    const next = [first, slowedIn('new 2', factor, [40])];
    expect(suspectsOf(base, next, {})).toBeUndefined();
    expect(compareRounds(base, next).verdict).toBe(verdict);
  }
  const everywhere = simulatedRun('new', { slowdown: (step) => (step === 'b' ? 1.5 : 1) });
  expect(suspectsOf([base[0]], [everywhere], {})).toEqual({ titles: ['build B'], sets: undefined });
});

test('another round undoes a timeout, and does not undo a crash or other answers', () => {
  const good = madeUpRun([{ auto: ok(1) }]);
  const after = (auto) =>
    compareRounds([good, good], [madeUpRun([{ auto }]), good], { times: false });
  expect(suspectsOf([good], [madeUpRun([{ auto: failed('timeout') }])], {}).sets.size).toBe(1);
  expect(after(failed('timeout')).regressed).toBe(false);
  expect(after(failed('crashed')).regressed).toBe(true);
  expect(after(ok(1, {}, { digest: 'other' })).regressed).toBe(true);
});

test('a step that is gone is a failure, and a new one is a note', () => {
  expect(compareRuns(madeUpRun([{ b: ok(1) }]), madeUpRun([{ c: ok(1) }]))).toMatchObject({
    regressed: true,
    failures: ['build B: is missing from the new run in 1 set (set 1)'],
    notes: [expect.stringContaining('build C: is new')],
  });
});

test('the pairs of the certain step count, where both runs have their digest', () => {
  const run = (digest) => madeUpRun([{ certain: { ...ok(1), digest } }]);
  const failures = (...digests) => compareRuns(...digests.map(run), { times: false }).failures;
  expect(failures('one', 'other')).toEqual([
    expect.stringContaining('certain answers: the answers changed'),
  ]);
  expect(failures(undefined, 'other')).toEqual([]);
});

test("a step's memory has its own threshold, with or without times", () => {
  const run = (peakKernelBytes) => madeUpRun([{ c: { ...ok(1), peakKernelBytes } }]);
  const failures = (bytes, options) => compareRuns(run(2 ** 20), run(bytes), options).failures;
  expect(failures(50 * 2 ** 20, { times: false, threshold: 100 })).toEqual([
    'build C: peak memory grew by more than 25% in 1 set (set 1: 1 MiB to 50 MiB)',
  ]);
  expect(failures(1.2 * 2 ** 20)).toEqual([]);
  expect(failures(1.2 * 2 ** 20, { memoryThreshold: 0.1 })).toHaveLength(1);
});

const ofMethod = (result) =>
  runOfMethods([1, 2, 3, 4, 5].map((set) => [method('auto', set), result(set)].filter(Boolean)));
const MIB = 2 ** 20;

test.each([
  ['slower', (set) => method('mine', 2 * set), 'Regression: 1 method slower'],
  ['gone', () => undefined, 'failure: method mine: is missing'],
  [
    'wrong',
    (set) => ({ name: 'mine', status: 'wrong', message: `lacks ${set}` }),
    'failure: method mine: gives wrong answers in 5 sets (set 1: lacks 1)',
  ],
  [
    'counting fewer',
    (set) => method('mine', set, { digest: undefined, counters: { answers: 4 } }),
    'failure: method mine: the answers changed',
  ],
  [
    'larger',
    (set) => method('mine', set, { peakBytes: 100 * MIB }),
    'failure: method mine: peak memory grew from 60 MiB to 100 MiB in the median set',
  ],
  [
    'larger once',
    (set) => method('mine', set, set === 3 ? { peakBytes: 3000 * MIB } : {}),
    'failure: method mine: peak memory grew from 60 MiB to 3000 MiB at its highest (set 3)',
  ],
  [
    'larger by its garbage',
    (set) => method('mine', set, { peakBytes: 85 * MIB }),
    'No regression.',
  ],
])('a method that is %s', (_, result, text) => {
  const comparison = compareRuns(
    ofMethod((set) => method('mine', set)),
    ofMethod(result),
  );
  expect(comparisonAsText(comparison)).toContain(text);
  expect(comparison.regressed).toBe(text !== 'No regression.');
  expect(comparison.steps).toEqual([]);
});

test('an unfinished run gets no all-clear', () => {
  const run = simulatedRun('base');
  expect(compareRuns(run, { ...run, records: run.records.slice(0, 30) })).toMatchObject({
    verdict: 'inconclusive',
    undecided: [expect.stringContaining('only 30 of 60 sets')],
  });
});

test('a step that fails in both runs is named, and is no regression', () => {
  const run = madeUpRun([{ c: failed('crashed') }]);
  expect(compareRuns(run, run)).toMatchObject({
    regressed: false,
    verdict: 'inconclusive',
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

test('the command prints three formats, and exits by its verdict', async () => {
  const space = workspace();
  store(space, 'base', noisyRun('base'));
  store(space, 'slow', noisyRun('slow', { slowdown: 1.3, cpu: 'Other CPU' }));
  store(space, 'noisy', noisyRun('noisy', { noise: 1.5 }));
  store(space, 'other', noisyRun('other', { config: { seed: 2 } }));
  const compare = (...args) => space.call('compare', 'base', ...args);
  const { status, stdout, stderr } = await compare('slow');
  expect(status).toBe(1);
  expect(stdout).toMatch(/build C +30 +1\.\d\d +1\.\d\d to 1\.\d\d +regression/);
  expect(stderr).toContain('warning: the machines differ: cpu');
  expect((await compare('slow', '--format', 'markdown')).stdout).toMatch(
    /^\| build C .* regression \|$/m,
  );
  expect(JSON.parse((await compare('slow', '--format', 'json')).stdout).regressed).toBe(true);
  expect((await compare('slow', '--threshold', '50', '--strict')).status).toBe(0);
  expect((await compare('slow', '--no-times')).status).toBe(0);
  expect(await compare('noisy')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Inconclusive'),
  });
  expect((await compare('noisy', '--strict')).status).toBe(3);
  expect(await compare('other')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('seed is 1 in base and 2 in other'),
  });
  expect(await compare('slow', '--sets', '3')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('only with --against'),
  });
});

test('a side may be a folder of runs of one commit', async () => {
  const space = workspace();
  for (const name of ['a/1', 'a/2', 'b/2']) store(space, name, noisyRun(name));
  store(space, 'b/1', noisyRun('disturbed', { slowdown: 2 }));
  expect((await space.call('compare', 'a/1', 'b/1')).status).toBe(1);
  expect((await space.call('compare', 'a', 'b')).stdout).toMatch(/up to 2 rounds.*No regression/s);
  expect((await space.call('compare', 'a', 'b/2')).stderr).toContain('a/2 is left out');
  store(space, 'b/3', noisyRun('later', { commit: 'c'.repeat(40) }));
  expect(await space.call('compare', 'a', 'b')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('must be of the same code'),
  });
});

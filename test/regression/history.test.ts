import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { EXPORTS } from '../../experiments/regression/history/exports.js';
import { historyOf } from '../../experiments/regression/history/history.js';
import { historyPage } from '../../experiments/regression/history/history-page.js';
import { historyTable } from '../../experiments/regression/history/history-text.js';
import { workspace } from '../support/cli.js';
import { madeUpRun, ok, store } from '../support/runs.js';
import { commitAt, method, runOfMethods, simulatedRun } from './simulated.js';

/** Four commits, measured in reverse order, of which the third doubles the time for C. */
function storedRuns() {
  const space = workspace();
  for (const [index, seconds] of [1, 1, 2, 2].entries()) {
    const steps = [1, 2, 4].map((size) => ({ b: ok(size / 100), c: ok(size * seconds) }));
    const manifest = {
      commit: 'abcd'[index].repeat(40),
      commitDate: `2026-01-0${index + 1}T00:00:00Z`,
      createdAt: `2026-02-0${9 - index}T00:00:00Z`,
    };
    store(space, `results/runs/run-${9 - index}`, madeUpRun(steps, manifest));
  }
  store(space, 'results/runs/trial', madeUpRun([{ c: ok(1) }]));
  return space;
}

test('history orders runs by commit and marks the step', async () => {
  const { call, path } = storedRuns();
  const { status, stdout, stderr } = await call('history');
  expect(status).toBe(0);
  expect(stderr).toContain('trial is left out: sets is 1 there and 3 in the newest run');
  expect(stdout).toMatch(
    /aaaaaaa.*\nbbbbbbb.*no change\nccccccc.*regression: build C ×2\.00, a step in b{7}\.\.c{7}\nddddddd.*no change/,
  );
  const marks = readFileSync(path('results/history.html'), 'utf8').match(
    /commit: \w+;[^"]*verdict: regression/g,
  );
  expect(marks).toEqual([expect.stringContaining('ccccccc')]);
});

test('history exports the last commit for each tracker, in its unit', async () => {
  const { call } = storedRuns();
  const exported = async (tool) => JSON.parse((await call('history', '--export', tool)).stdout);
  expect((await exported('github-action-benchmark'))[1]).toMatchObject({
    name: 'build C',
    unit: 'ms',
    value: expect.closeTo(4000),
  });
  expect((await exported('bencher'))['build C']).toEqual({
    latency: { value: expect.closeTo(4e9, 0) },
  });
});

test('the export of many short sets does not underflow', () => {
  const run = madeUpRun(Array.from({ length: 200 }, (_, at) => ({ c: ok(at % 2 ? 1e-5 : 4e-5) })));
  expect(EXPORTS.bencher(run)['build C'].latency.value).toBeCloseTo(20_000);
});

test('damaged folders are left out, each with a warning', async () => {
  const { call, write } = storedRuns();
  write('results/runs/run-8/manifest.json', '{"formatVersion": 1, ');
  write('results/runs/run-7/records.jsonl', 'rubbish\n{}\n');
  write('results/runs/bare/records.jsonl', '');
  const { status, stdout, stderr } = await call('history');
  for (const name of ['run-8', 'run-7', 'bare']) expect(stderr).toContain(`${name} is left out`);
  expect([status, stdout]).toEqual([0, expect.stringContaining('a step in aaaaaaa..ddddddd')]);
});

function simulatedHistory(name, slowdowns, options = {}) {
  return historyOf(
    slowdowns.map((slowdown, at) =>
      simulatedRun(`${name} ${at}`, {
        ...commitAt(at),
        ...options,
        slowdown: (step, set) => (step === 'c' ? (slowdown.call?.(null, set) ?? slowdown) : 1),
      }),
    ),
  );
}

const changesOf = ({ series }) =>
  series.flatMap(({ subject, changes }) =>
    changes.map((change) => ({ step: subject.id, ...change })),
  );

test('five commits, each 7% slower, are one drift with its range of commits', () => {
  const history = simulatedHistory(
    'drift',
    [0, 0, 1, 2, 3, 4, 5, 5].map((n) => 1.07 ** n),
  );
  expect(changesOf(history)).toMatchObject([{ step: 'c', shape: 'drift', from: 1, to: 6 }]);
  expect(historyTable(history).parts[0][6][3]).toMatch(
    /^regression: build C ×1\.(3|4)\d, drift in bbbbbbb\.\.ggggggg$/,
  );
});

test('what is marked is what the line shows, and a few slow sets are only in the table', async () => {
  const history = simulatedHistory('shown', [1, 1, (set) => (set > 55 ? 20 : 1), 1, 0.5, 0.5]);
  const { points, changes } = history.series.find(({ subject }) => subject.id === 'c');
  expect(changes).toMatchObject([{ from: 3, to: 4, verdict: 'improvement' }]);
  expect(points[4].seconds / points[3].seconds).toBeCloseTo(changes[0].ratio, 1);
  expect(points[2].seconds / points[1].seconds).toBeLessThan(1.1);
  expect(historyTable(history).parts[0][2][3]).toContain('regression: build C is slower in 5 sets');
  expect(await historyPage({ ...history, series: [] })).toMatch(/show in no line.* at ccccccc\./);
});

test('a method that comes later has a line from there on', () => {
  const runs = [undefined, 1, 1, 3].map((factor, at) =>
    runOfMethods(
      [1, 2, 3].map((size) => [
        method('auto', size),
        ...(factor ? [method('mine', factor * size)] : []),
      ]),
      commitAt(at),
    ),
  );
  expect(changesOf(historyOf(runs))).toMatchObject([{ step: 'method:mine', from: 2, to: 3 }]);
});

test('a machine that stays busy from some commit on is no regression', () => {
  const marksOf = (slowdown) => {
    const busy = { ...ok(0.1 * slowdown), calibration: [0.001, 0.001, 0.004] };
    const runs = [...Array(6).fill(ok(0.1)), ...Array(6).fill(busy)];
    return changesOf(historyOf(runs.map((c, at) => madeUpRun([{ c }, { c }], commitAt(at)))));
  };
  expect(marksOf(2)).toEqual([]);
  expect(marksOf(4)).toMatchObject([{ verdict: 'regression' }]);
});

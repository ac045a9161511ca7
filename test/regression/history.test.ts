import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { workspace } from '../support/cli.js';
import { madeUpRun, ok, store } from '../support/runs.js';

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

test('history orders runs by commit and marks the step', () => {
  const { run, path } = storedRuns();
  const { status, stdout, stderr } = run('history');
  expect(status).toBe(0);
  expect(stderr).toContain('trial is left out: sets is 1 there and 3 in the newest run');
  expect(stdout).toMatch(
    /aaaaaaa.*\nbbbbbbb.*no change\nccccccc.*regression: build C ×2\.00\nddddddd.*no change/,
  );
  const marks = readFileSync(path('results/history.html'), 'utf8').match(
    /commit: \w+;[^"]*verdict: regression/g,
  );
  expect(marks).toEqual([expect.stringContaining('ccccccc')]);
});

test('history exports the last commit for each tracker, in its unit', () => {
  const { run } = storedRuns();
  const exported = (tool) => JSON.parse(run('history', '--export', tool).stdout);
  expect(exported('github-action-benchmark')[1]).toMatchObject({
    name: 'build C',
    unit: 'ms',
    value: expect.closeTo(4000),
  });
  expect(exported('bencher')['build C']).toEqual({ latency: { value: expect.closeTo(4e9, 0) } });
});

import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readRun } from '../../experiments/index.js';
import { workspace } from '../support/cli.js';
import { factsOf, readCsv, TINY } from '../support/runs.js';

const sweepOf = (counts) =>
  JSON.stringify({ config: { ...TINY, sets: 2 }, seeds: [1, 2], axes: { 'views.count': counts } });
const FILES = { 's.json': sweepOf([3, 6]), 'other.json': sweepOf([3, 7]) };

test('--dry-run lists the points and writes nothing', async () => {
  const { call, path } = workspace(FILES);
  const { lines, stderr } = await call('sweep', 's.json', '--dry-run');
  expect(lines).toEqual(
    [3, 6].flatMap((n) => [1, 2].map((seed) => `views.count=${n} seed=${seed}`)),
  );
  expect(stderr).toBe('4 points, 8 sets in all.\n');
  expect(existsSync(path('results'))).toBe(false);
});

test('merged shards equal the whole sweep, and wrong shards are refused', async () => {
  const { call, path } = workspace(FILES);
  expect((await call('sweep', 's.json', '--out', 'whole')).status).toBe(0);
  const rows = readCsv(path('whole/results.csv'));
  expect(rows.map((row) => row['views.count'] + row.seed + row.set).join(' ')).toBe(
    '311 312 321 322 611 612 621 622',
  );
  const sizes = rows
    .slice(0, 4)
    .map((row) => Number(row.b_states))
    .sort((x, y) => x - y);
  expect(
    readCsv(path('whole/summary.csv')).find(({ measure }) => measure === 'b_states'),
  ).toMatchObject({
    sets: '4',
    median: String((sizes[1] + sizes[2]) / 2),
  });
  expect(readFileSync(path('whole/report.html'), 'utf8')).toContain('Against views.count');

  for (const index of [1, 2])
    await call(
      'sweep',
      's.json',
      '--shard',
      `${index}/2`,
      '--out',
      `part${index}`,
      '--workers',
      `${index}`,
    );
  await call('sweep', 'other.json', '--shard', '2/2', '--out', 'stranger');
  for (const [folders, message] of [
    [['part1'], 'shard 2/2 is missing'],
    [['part1', 'part1'], 'are both shard 1/2'],
    [['part1', 'stranger'], 'views.count=6 seed=1 in part1 and views.count=7 seed=1 in stranger'],
    [['whole'], 'not a shard'],
  ]) {
    const { status, stderr } = await call('merge', ...folders, '--out', 'merged');
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  }
  expect(existsSync(path('merged'))).toBe(false);
  expect(await call('merge', 'part2', 'part1', '--out', 'merged')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('workers is 2 in some sets and 1 in others'),
  });
  expect(factsOf(readRun(path('merged')))).toEqual(factsOf(readRun(path('whole'))));
});

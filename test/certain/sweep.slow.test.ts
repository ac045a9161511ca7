import { expect, test } from 'vitest';
import { findSweep } from '../../experiments/sweeps/shipped.js';
import { loadSweep } from '../../experiments/sweeps/sweep-file.js';
import { workspace } from '../support/cli.js';
import { readCsv, TINY } from '../support/runs.js';

test('a sweep records the three counts, with all the views and with some withheld', async () => {
  const { harness } = loadSweep(findSweep('certain')).config;
  const config = { ...TINY, harness: { ...TINY.harness, skip: harness.skip } };
  const { call, path } = workspace({
    'sweep.json': JSON.stringify({ config, axes: { 'views.count': [1, 6] } }),
  });
  expect((await call('sweep', 'sweep.json', '--out', 'run')).status).toBe(0);
  const rows = readCsv(path('run/results.csv'));
  expect(rows.map((row) => row.certain_status)).toEqual(Array(8).fill('ok'));
  for (const row of rows) {
    const counts = ['withheld_rewriting', 'withheld_certain', 'rewriting', 'certain', 'hidden'].map(
      (name) => Number.parseInt(row[`${name}_answers`], 10),
    );
    expect(counts).not.toContain(Number.NaN);
    expect(counts).toEqual(counts.toSorted((left, right) => left - right));
  }
  expect(rows.some((row) => +row.withheld_certain_answers < +row.certain_answers)).toBe(true);
});

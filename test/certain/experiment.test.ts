import { expect, test } from 'vitest';
import { breakInChain } from '../../experiments/measure/certain-step.js';
import { findSweep } from '../../experiments/sweeps/shipped.js';
import { loadSweep } from '../../experiments/sweeps/sweep-file.js';
import { evaluate, Graph } from '../../src/index.js';
import { workspace } from '../support/cli.js';
import { readCsv, TINY } from '../support/runs.js';

test('a sweep records the three counts, with all the views and with some withheld', () => {
  const { harness } = loadSweep(findSweep('certain')).config;
  const config = { ...TINY, harness: { ...TINY.harness, skip: harness.skip } };
  const { run, path } = workspace({
    'sweep.json': JSON.stringify({ config, axes: { 'views.count': [1, 6] } }),
  });
  expect(run('sweep', 'sweep.json', '--out', 'run').status).toBe(0);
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

test('a break in either inclusion is reported', () => {
  const graph = Graph.from([
    ['x', 'a', 'y'],
    ['y', 'b', 'z'],
  ]);
  const [a, b, both] = ['a', 'b', 'a|b'].map((query) => evaluate(graph, query));
  expect(breakInChain(a, a, both)).toBeUndefined();
  expect(breakInChain(b, a, both)).toBe("the rewriting's answer (y, z) is not certain");
  expect(breakInChain(a, a, b)).toBe('the hidden database lacks 1 of the certain answers');
});

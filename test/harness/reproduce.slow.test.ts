import { expect, test } from 'vitest';
import { readRun, runExperiment } from '../../experiments/index.js';
import { workspace } from '../support/cli.js';
import { factsOf, readCsv, tinyConfig, tinyJson } from '../support/runs.js';

test('one worker and two give the same results, whatever the number of sets', async () => {
  const { path } = workspace();
  const one = await runExperiment(
    { config: tinyConfig({ sets: 6 }) },
    { out: path('1'), workers: 1 },
  );
  const two = await runExperiment(
    { config: tinyConfig({ sets: 8 }) },
    { out: path('2'), workers: 2 },
  );
  expect(factsOf(two).slice(0, 6)).toEqual(factsOf(one));
  expect(new Set(one.records.map(({ steps }) => steps.auto.digest)).size).toBe(6);
  expect(readRun(path('2'))).toEqual(two);
});

test('the files of generate give the answers that the harness counted', async () => {
  const { call, path } = workspace({ 'c.json': tinyJson({ sets: 2 }) });
  await call('reproduce', '--config', 'c.json', '--seed', '5', '--out', 'run');
  expect(
    (await call('generate', '--config', 'c.json', '--seed', '5', '--set', '2', '--out', 's'))
      .status,
  ).toBe(0);
  const row = readCsv(path('run/results.csv'))[1];
  const question = ['--views', 's/views.txt', '--query', '@s/query.txt'];
  const answers = (await call('answer', '--graph', 's/viewgraph.tsv', ...question)).lines;
  expect(answers).toHaveLength(Number(row.answers));
  const truth = new Set(
    (await call('eval', '--graph', 's/database.tsv', '--query', '@s/query.txt')).lines,
  );
  expect(answers.filter((pair) => !truth.has(pair))).toEqual([]);
});

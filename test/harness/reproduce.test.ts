import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readRun, runExperiment } from '../../experiments/index.js';
import { ROOT, workspace } from '../support/cli.js';
import { factsOf, readCsv, tinyConfig, tinyJson } from '../support/runs.js';

const DRAWN = [
  'figure6.csv',
  'figure6.md',
  'figure6.tex',
  'figure7.png',
  'figure7.svg',
  'report.html',
  'results.csv',
];

test('reproduce writes a new folder with every file, and report draws the same again', () => {
  const { run, path } = workspace({ 'c.json': tinyJson() });
  const { status, stdout, stderr } = run('reproduce', '--config', 'c.json', '--sets', '3');
  expect(status).toBe(0);
  expect(stderr).toMatch(/^\[3\/3\] set \d: B \d+/m);
  const folder = join('results/runs', readdirSync(path('results/runs'))[0]);
  expect(stdout).toContain(`Open ${folder}/report.html`);
  expect(readdirSync(path(folder)).sort()).toEqual(
    [...DRAWN, 'manifest.json', 'records.jsonl'].sort(),
  );

  const header = (file) => readFileSync(file, 'utf8').split(/\r?\n/)[0];
  expect(header(path(`${folder}/figure6.csv`))).toBe(
    header(join(ROOT, 'experiments/data/figure6-published.csv')),
  );

  const contents = () => DRAWN.map((name) => readFileSync(path(`${folder}/${name}`), 'latin1'));
  const before = contents();
  for (const name of DRAWN) rmSync(path(`${folder}/${name}`));
  expect(run('report', folder).status).toBe(0);
  expect(contents()).toEqual(before);
});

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

test('the files of generate give the answers that the harness counted', () => {
  const { run, path } = workspace({ 'c.json': tinyJson({ sets: 2 }) });
  run('reproduce', '--config', 'c.json', '--seed', '5', '--out', 'run');
  expect(
    run('generate', '--config', 'c.json', '--seed', '5', '--set', '2', '--out', 's').status,
  ).toBe(0);
  const row = readCsv(path('run/results.csv'))[1];
  const question = ['--views', 's/views.txt', '--query', '@s/query.txt'];
  const answers = run('answer', '--graph', 's/viewgraph.tsv', ...question).lines;
  expect(answers).toHaveLength(Number(row.answers));
  const truth = new Set(run('eval', '--graph', 's/database.tsv', '--query', '@s/query.txt').lines);
  expect(answers.filter((pair) => !truth.has(pair))).toEqual([]);
});

test.each([
  ['view:\n  count: 3\n', 'c.yaml:1: view is not a setting; did you mean views?'],
  ['views:\n  count: 0\n', 'c.yaml:2: views.count cannot be 0'],
  ['views: {minRules: 20}\n', 'views.minRules is above maxRules'],
  ['dataGuide:\n  A: {share: 1, edges: {x: B}}\n', 'c.yaml:2: dataGuide.A.edges.x leads to B'],
  ['sets: [1\n', 'c.yaml:2:'],
  ['views: {endProbability: 0, epsilonProbability: 0}\n', 'every view comes out empty'],
])('the config %j is refused', (text, message) => {
  const { status, stderr } = workspace({ 'c.yaml': text }).run('reproduce', '--config', 'c.yaml');
  expect(stderr).toContain(message);
  expect(status).toBe(2);
});

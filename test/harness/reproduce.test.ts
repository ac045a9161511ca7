import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, workspace } from '../support/cli.js';
import { tinyJson } from '../support/runs.js';

const DRAWN = [
  'claims.json',
  'figure6.csv',
  'figure6.md',
  'figure6.tex',
  'figure7.png',
  'figure7.svg',
  'report.html',
  'results.csv',
];

test('reproduce writes a new folder with every file, and report draws the same again', async () => {
  const { call, path } = workspace({ 'c.json': tinyJson() });
  const { status, stdout, stderr } = await call(
    'reproduce',
    '--config',
    'c.json',
    '--sets',
    '3',
    '--workers',
    '1',
  );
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
  expect((await call('report', folder)).status).toBe(0);
  expect(contents()).toEqual(before);
});

test.each([
  ['view:\n  count: 3\n', 'c.yaml:1: view is not a setting; did you mean views?'],
  ['views:\n  count: 0\n', 'c.yaml:2: views.count cannot be 0'],
  ['views: {minRules: 20}\n', 'views.minRules is above maxRules'],
  ['dataGuide:\n  A: {share: 1, edges: {x: B}}\n', 'c.yaml:2: dataGuide.A.edges.x leads to B'],
  ['sets: [1\n', 'c.yaml:2:'],
  ['views: {endProbability: 0, epsilonProbability: 0}\n', 'every view comes out empty'],
])('the config %j is refused', async (text, message) => {
  const { status, stderr } = await workspace({ 'c.yaml': text }).call(
    'reproduce',
    '--config',
    'c.yaml',
    '--workers',
    '1',
  );
  expect(stderr).toContain(message);
  expect(status).toBe(2);
});

import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { methodNamed } from '../../experiments/reports/methods/contenders.js';
import { coverageTable } from '../../experiments/reports/methods/coverage.js';
import { cactusPlot, scatterPoints } from '../../experiments/reports/methods/plots.js';
import { standingsTable } from '../../experiments/reports/methods/standings.js';
import { writeReports } from '../../experiments/reports/write-reports.js';
import { workspace } from '../support/cli.js';
import { failed, ok, readCsv } from '../support/runs.js';
import { method, runOfMethods } from './made-up.js';

const WRONG = { status: 'wrong', message: '(x, y) is missing', answers: 2, digest: 'other' };

/** `mine` takes twice and eight times as long as `auto`, is wrong once, and hangs once. */
const RUN = runOfMethods([
  [method('auto', 1), method('mine', 2, { loadSeconds: 3, peakBytes: 2 ** 26 })],
  [method('auto', 0.5), method('mine', 4, { loadSeconds: 3, peakBytes: 2 ** 27 })],
  [method('auto', 0.1), { name: 'mine', ...WRONG }],
  [method('auto', 0.2), { name: 'mine', ...failed('timeout') }],
]);

async function filesOf(run) {
  const { folder, path } = workspace();
  await writeReports({ ...run, folder });
  return { path, read: (name) => readFileSync(path(name), 'utf8') };
}

test('a wrong or failed answer is counted, and is never a time', async () => {
  expect(standingsTable(RUN.records).parts[0][1]).toEqual([
    ...['mine', '2', '1', '1'],
    expect.stringMatching(/^4(\.00)?× \(0.000\d+× to [\d,]+×\)$/),
    ...['3 s', '128 MiB'],
  ]);
  const { path, read } = await filesOf(RUN);
  const rows = readCsv(path('methods.csv')).filter((row) => row.method === 'mine');
  expect(rows.map(({ set, status, seconds }) => [set, status, seconds].join())).toEqual([
    '1,ok,2',
    '2,ok,4',
    '3,wrong,',
    '4,timeout,',
  ]);
  const page = read('report.html');
  const places = ['<table>', read('cactus.svg'), 'mine against auto', 'Press a heading'].map(
    (part) => page.indexOf(part),
  );
  expect(places).toEqual(places.filter((place) => place > 0).toSorted((a, b) => a - b));
  expect(page).toContain('(x, y) is missing');
});

test('a line of the cactus plot rises at the time of each set that was solved', () => {
  const line = cactusPlot(RUN.records).data.values.filter(({ name }) => name === 'mine');
  expect(line.map(({ time, solved }) => [time, solved]).join(' ')).toBe('2,0 2,1 4,2 10,2');
});

test('in a scatter plot a side that has no time lies on the border', () => {
  expect(scatterPoints(RUN.records, methodNamed('mine'), 10)).toEqual([
    { x: 1, y: 2, outcome: 'both solved' },
    { x: 0.5, y: 4, outcome: 'both solved' },
    { x: 0.1, y: 10, outcome: 'wrong' },
    { x: 0.2, y: 10, outcome: 'failed' },
  ]);
});

test("names from users' files stay text in every file", async () => {
  const name = '=<img src=x>';
  const crash = { name: 'toString', status: 'crashed', message: name, stderr: name };
  const run = runOfMethods([[method('auto', 1), method(name, 0), crash]], {
    ...{ name, query: name.repeat(20), from: name, to: name },
  });
  const { path, read } = await filesOf(run);
  for (const file of ['report.html', 'cactus.svg', 'scatter.svg']) {
    expect(read(file), file).toMatch(/=&(lt|#60);img/);
    expect(read(file), file).toContain('toString');
    expect(read(file), file).not.toMatch(/<img|>undefined<|NaN/);
  }
  expect(readCsv(path('methods.csv'))[1].method).toBe(`'${name}`);
  expect(readCsv(path('results.csv'))[0].from).toBe(`'${name}`);
});

test('a run in which everything failed still has its page and plots', async () => {
  const set = ['auto', 'mine'].map((name) => ({ name, ...failed('out-of-memory') }));
  const { read } = await filesOf(runOfMethods([set, set]));
  expect(read('report.html')).toMatch(/no set gave an answer.*4 measurements failed/s);
  for (const file of ['report.html', 'cactus.svg', 'scatter.svg']) {
    expect(read(file), file).not.toMatch(/NaN|Infinity|undefined/);
  }
});

test('the share of queries that views answer is also given for distinct expressions', () => {
  const set = (query, rewriting, states) => ({
    query,
    rewriting,
    steps: { c: states ? ok(1, { states }) : failed('timeout') },
  });
  const records = [set('a', 'exact', 2), set('a', 'exact', 2), set('b', 'empty', 4), set('c')];
  const [all, distinct, sizes] = coverageTable('', [{ title: '', records }]).parts;
  expect(all.map(([, cell]) => cell)).toEqual(['4', '2 (50%)', '0 (0%)', '1 (25%)', '1 (25%)']);
  expect(distinct.map(([, cell]) => cell).slice(0, 2)).toEqual(['3', '1 (33%)']);
  expect(sizes.map(([, cell]) => cell)).toEqual(['N/A', '3, 4', 'N/A', '1']);
});

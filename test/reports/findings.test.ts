import { expect, test } from 'vitest';
import { refreshPage } from '../../experiments/findings/markers.js';
import { refreshedFiles } from '../../experiments/findings/pages.js';
import { PARTS, planOfPart } from '../../experiments/findings/parts.js';
import { renderersOf } from '../../experiments/findings/renderers.js';
import { StoredResults } from '../../experiments/findings/stored.js';
import { verdictsBySeed } from '../../experiments/reports/sweep/sweep-tables.js';
import { readRun } from '../../experiments/store/read-run.js';
import { shippedSweeps } from '../../experiments/sweeps/shipped.js';
import { workspace } from '../support/cli.js';
import { failed, madeUpRun, ok, store } from '../support/runs.js';
import { madeUpSweep, steps } from './made-up.js';

test('the figures in the docs are those of the records: `npm run findings` makes them so', async () => {
  for (const { name, before, after, missing } of await refreshedFiles()) {
    expect(before, name).toBe(after);
    expect(missing, name).toEqual([]);
  }
});

const FINDINGS = [
  { what: 'big: ours', value: 2.5, unit: '×', atLeast: 3, seconds: { a: 0.002 } },
  { what: 'big: a|b', value: 19, unit: 'of 20' },
  { what: 'small: ours', skipped: 'no peer' },
];

function refresher() {
  const { folder } = workspace({ 'bench/s.json': JSON.stringify({ findings: FINDINGS }) });
  const stored = new StoredResults(folder);
  const missing = [];
  const renderers = renderersOf(stored, (name) => `${name}.svg`);
  const refresh = (text) => refreshPage(text, renderers, (line) => missing.push(line));
  return { stored, missing, refresh };
}
const marked = (call, inner = '') => `<!-- results: ${call} -->${inner}<!-- end -->`;

test('a stale figure is replaced, in a sentence or a table, and nothing else is', () => {
  const { refresh } = refresher();
  const page = (figure) =>
    `It is ${marked('bench-figure s "big: ours"', figure)} as fast.\n\`\`\`\n${marked('x')}\n\`\`\`\n`;
  expect(refresh(page('160×'))).toBe(page('2.50×'));
  const table = refresh(marked('bench s big', 'old'));
  expect(table).toMatch(/\| big: ours +\| +2.50× \| misses ≥ 3 \| a 2 ms +\|\n\| big: a\\\|b /);
  expect(table).not.toMatch(/old|small/);
  expect(refresh(table)).toBe(table);
  expect(refresh(marked('bench-grid s Size'))).toMatch(
    /\| big +\| +2.50× \| 19 of 20 \|\n\| small \| skipped \| +\|/,
  );
});

test('a figure in a sentence never starts a line, where Markdown would end the paragraph', () => {
  const { refresh } = refresher();
  const figure = marked('bench-figure s "big: ours"', '2.50×');
  expect(refresh(`- It is\n  ${figure} as fast.`)).toBe(`- It is ${figure} as fast.`);
  expect(refresh(`A table:\n${marked('bench s')}`)).toMatch(/^A table:\n<!--/);
});

test('a marker without its records, its end or a known name is reported', () => {
  const { refresh, missing } = refresher();
  expect(refresh(marked('claims gone', '1'))).toBe(marked('claims gone', 'not measured yet'));
  refresh(marked('bench-figure s ours'));
  expect(missing).toEqual([
    'results/findings/gone.jsonl.gz is missing',
    'several findings hold "ours"',
  ]);
  expect(() => refresh(`<!-- results: bench s --> prose ${marked('bench s')}`)).toThrow('has no');
  expect(() => refresh(marked('bnech s'))).toThrow('names none of bench,');
});

test("a kept run gives its tables again, and does not hold its queries' text", () => {
  const { stored, refresh } = refresher();
  const run = madeUpRun(Array(10).fill(steps({ cStates: 5, c: 1, evalC: 1, evalB: 3 })));
  stored.keep('r', { ...run, records: run.records.map((one) => ({ ...one, query: 'secret' })) });
  expect(refresh(marked('claims r'))).toContain('1.50× (1.50× to 1.50×) from 10 sets');
  expect(JSON.stringify(stored.run('r'))).not.toContain('secret');
});

test('a kept run does not say where its files lay', () => {
  const { stored } = refresher();
  const run = madeUpRun([steps({ evalB: 1 })], { hashes: { '/home/someone/log.txt': 'abc' } });
  const workload = { queries: '/home/someone/log.txt', views: { mine: 3 } };
  const manifest = {
    ...run.manifest,
    formatVersion: 2,
    config: { ...run.manifest.config, workload },
  };
  stored.keep('r', { ...run, manifest });
  expect(stored.run('r').manifest.hashes).toEqual({ 'log.txt': 'abc' });
  expect(JSON.stringify(stored.run('r'))).not.toContain('someone');
});

test('an unfinished run is not kept, nor one whose steps disagree', () => {
  const { stored } = refresher();
  const set = steps({ cStates: 5, c: 1, evalC: 1, evalB: 3 });
  const run = madeUpRun([set, { ...set, evalB: ok(1, {}, { digest: 'other' }) }]);
  expect(() => stored.keep('r', run)).toThrow('give different results');
  expect(() => stored.keep('r', { ...run, records: run.records.slice(0, 1) })).toThrow('1 of 2');
});

test("keeping a run under a whole folder's name replaces that folder's records", () => {
  const space = workspace();
  store(space, 'results/reference', madeUpRun([steps({ evalB: 1 })]));
  store(space, 'new', madeUpRun([steps({ evalB: 1 }), steps({ evalB: 1 })]));
  new StoredResults(space.path('results')).keep('reference', readRun(space.path('new')));
  expect(readRun(space.path('results/reference')).records).toHaveLength(2);
});

/** C has 1,000 states for each view and set, and fails past 25,000. */
const SWEEP = madeUpSweep({ 'views.count': [5, 20], 'query.maxLength': [4, 8] }, 3, (at, set) => {
  const cStates = 1000 * at['views.count'] * set;
  return { steps: steps({ cStates: cStates <= 25_000 && cStates, c: 0.5, evalC: 1, evalB: 3 }) };
});

test("a sweep's figures count a failure as the largest", () => {
  const { stored, refresh, missing } = refresher();
  stored.keep('s', SWEEP);
  const rows = 'sets C=c_states max:c_states failed:c_states "Past it=over-8400:c_states"';
  const lines = refresh(marked(`sweep s Views=views.count ${rows}`)).split('\n');
  expect(lines.slice(2, -2).map((line) => line.split(/ *\| */).slice(1, -1))).toEqual([
    ['Views', '5', '20'],
    ['-'.repeat(16), '-----:', '-----:'],
    ['sets', '6', '6'],
    ['C', '10,000', 'failed'],
    ['max:c\\_states', '15,000', '20,000'],
    ['failed:c\\_states', '0%', '67%'],
    ['Past it', '67%', '100%'],
  ]);
  const figure = (words) => /-->(.*)<!--/.exec(refresh(marked(`figure s ${words}`)))[1];
  expect(figure('eval_b_seconds/c_total_seconds views.count=5')).toBe('2×');
  expect(figure('sets failed:c_states')).toBe('4');
  expect(figure('finished:c_states views.count=20')).toBe('33%');
  expect(figure('sum:c_states')).toBe('100,000');
  expect(figure('differ:c_seconds:b_seconds')).toBe('8');
  expect(figure('differ:eval_c_seconds:b_seconds')).toBe('0');
  expect(figure('max:c_seconds')).toBe('500 ms');
  expect(figure('sets views.count=6')).toBe('not measured yet');
  expect(missing).toEqual(['s has no set with views.count=6']);
  expect(() => figure('c_status')).toThrow('not a column of numbers');
});

test('auto loses a set past twice the best other time and 5 ms, or by failing', () => {
  const { stored, refresh } = refresher();
  const set = (auto, evalB) => ({ ...steps({ evalB }), auto });
  const lost = { ...set(failed('timeout'), 1), evalB: failed('timeout') };
  const sets = [set(ok(0.0249), 0.01), set(ok(0.04), 0.01), set(failed('timeout'), 0.01), lost];
  stored.keep('r', madeUpRun(sets));
  expect(refresh(marked('auto Mine=r'))).toMatch(
    /\| Mine +\| +4 \| +2 \| +3 \| +0 \| +2 \| 3.16× .* \| +4× \|/,
  );
});

test('the seeds that are on record give no claim both verdicts', () => {
  for (const [claim, , holds, , fails] of verdictsBySeed(new StoredResults().run('seeds'))
    .parts[0]) {
    expect([holds, fails], claim).toContain('0');
  }
});

test('a changed record shows in the page and in the picture that rest on it', async () => {
  const page = `${marked('figure s max:b_states')}\n${marked('maps s')}`;
  const { folder, path, write } = workspace({ 'README.md': '', 'docs/a.md': page });
  const stale = async () =>
    (await refreshedFiles(folder)).filter(({ before, after }) => before !== after);
  const stored = new StoredResults(path('results'));
  const axes = { 'views.count': [5, 20], 'query.maxLength': [4, 8] };
  const sweepOf = (states) => madeUpSweep(axes, 1, () => ({ steps: { b: ok(1, { states }) } }));
  stored.keep('s', sweepOf(5));
  const first = await stale();
  expect(first[0].after).toContain('](../results/findings/s.svg)');
  for (const { name, after } of first) write(name, after);
  expect(await stale()).toEqual([]);
  stored.keep('s', sweepOf(6));
  expect((await stale()).map(({ name }) => name)).toEqual(['docs/a.md', 'results/findings/s.svg']);
});

test('every shipped sweep is among the parts that are measured, and each part loads', () => {
  expect(Object.keys(PARTS)).toEqual(expect.arrayContaining(shippedSweeps()));
  const log = workspace().write('log.txt', 'a/b\na/b/c\n');
  for (const [name, { sets }] of Object.entries(PARTS)) {
    const { config } = planOfPart(name, log);
    expect(config.sets, name).toBe(sets ?? config.sets);
  }
});

import { expect, test } from 'vitest';
import { refreshPage } from '../../experiments/findings/markers.js';
import { refreshedPages } from '../../experiments/findings/pages.js';
import { renderersOf } from '../../experiments/findings/renderers.js';
import { StoredResults } from '../../experiments/findings/stored.js';
import { workspace } from '../support/cli.js';
import { madeUpRun } from '../support/runs.js';
import { steps } from './made-up.js';

const committed = new StoredResults();

test('the figures in the docs are those of the records: `npm run findings` makes them so', () => {
  for (const { name, before, after } of refreshedPages(committed)) expect(before, name).toBe(after);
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
  const refresh = (text) => refreshPage(text, renderersOf(stored), (line) => missing.push(line));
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

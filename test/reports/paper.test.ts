import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { COLUMNS } from '../../experiments/reports/columns.js';
import { figure6Csv, figure6Markdown } from '../../experiments/reports/paper/figure6.js';
import { figure7Bars } from '../../experiments/reports/paper/figure7.js';
import { reportPage } from '../../experiments/reports/paper/report-page.js';
import { resultsCsv } from '../../experiments/reports/results-csv.js';
import { FAMILIES } from '../../experiments/reports/sweep/families.js';
import { sweepPage } from '../../experiments/reports/sweep/sweep-page.js';
import { latex, markdown } from '../../experiments/reports/table.js';
import { madeUpRun } from '../support/runs.js';
import { steps } from './made-up.js';

const MIXED = [
  steps({ cStates: 10, c: 1, evalC: 1, evalB: 4 }),
  steps({ evalB: 3 }),
  steps({ cStates: 8400, c: 1, evalC: 1, evalB: 2 }),
  steps({ cStates: 8401, c: 1, evalC: 1, evalB: 1 }),
];

test("Figure 6 has the paper's two parts, order and mean ratio", () => {
  expect(figure6Csv(madeUpRun(MIXED)).split('\n').slice(1, -1)).toEqual([
    '3,20,8400,1,1,2,2,50000,1.00',
    '1,20,10,1,1,2,4,50000,2.00',
    '4,20,N/P,N/P,N/A,N/A,1,50000,N/A',
    '2,20,N/P,N/P,N/A,N/A,3,50000,N/A',
  ]);
  const text = figure6Markdown(madeUpRun(MIXED));
  expect(text).toMatch(/Mean[ |]+1\.50/);
  expect(text).toMatch(/\| +4 \| +20 \| +8,401 \| +1,000 \|/);
  expect(text).toMatch(/\| +2 \| +20 \| +timeout \| +N\/A \|/);
  const unlimited = madeUpRun(MIXED, { config: { harness: { cBudget: null } } });
  expect(figure6Csv(unlimited).match(/N\/P,N\/P/g)).toHaveLength(1);
});

test('each histogram of Figure 7 counts every set once, on the same ranges', () => {
  const bars = figure7Bars(madeUpRun([...MIXED, ...MIXED, ...MIXED, steps({ evalB: 1e6 })]));
  const histograms = ['C-DFA-V-time', 'C-DFA-V-TTime', 'B-BitNFA-V-time'].map((name) =>
    bars.filter(({ measure }) => measure === name),
  );
  expect(histograms.map((own) => own.reduce((sum, { sets }) => sum + sets, 0))).toEqual([
    13, 13, 13,
  ]);
  expect(histograms.map((own) => own.at(-1).sets)).toEqual([7, 7, 0]);
  expect(new Set(histograms.map((own) => own.map(({ range }) => range).join())).size).toBe(1);
});

test("the page gives a failure's cause, and the generator's settings that were changed", async () => {
  const pageOf = (config) => reportPage(madeUpRun(MIXED, { config }), '');
  const changed = await pageOf({ views: { count: 8 } });
  expect(changed).toContain('set 2: build C: timeout (made up for a test)');
  expect(changed).toContain('views.count is 8 here and 40 by default');
  expect(await pageOf({ seed: 5, harness: { cBudget: 1 } })).not.toContain('by default');
});

test("a sweep's page has a chart for every measure", () => {
  const charted = FAMILIES.flatMap(({ measures }) => Object.keys(measures));
  const measures = Object.keys(COLUMNS).filter((name) => !/_(status|digest)$/.test(name));
  expect(charted.toSorted()).toEqual(measures.toSorted());
});

test("users' text stays text", async () => {
  const seed = '=1+1<script>alert("x")</script>';
  const sweep = { title: seed, points: [{ grid: 0, settings: { seed } }] };
  const run = madeUpRun(MIXED, { config: { seed }, cpu: seed });
  const swept = madeUpRun(MIXED, { sweep });
  for (const text of [await reportPage(run, ''), await sweepPage(swept, sweep)]) {
    expect(text).toContain('=1+1&#60;script');
    expect(text).not.toContain('<script');
  }
  expect(parse(resultsCsv(swept), { columns: true })[0].seed).toBe(`'${seed}`);
  expect(latex('5% of \\x_1 & {y}')).toBe('5\\% of \\textbackslash{}x\\_1 \\& \\{y\\}');
  expect(markdown('a|*b*\n<c>')).toBe('a\\|\\*b\\* \\<c\\>');
});

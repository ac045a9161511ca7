import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { geometricMeanOf, meanOf, medianOf, shareOf } from '../../experiments/reports/intervals.js';
import { claimsJson } from '../../experiments/reports/paper/claims.js';
import { groundsTable } from '../../experiments/reports/paper/grounds.js';
import { publishedRows } from '../../experiments/reports/paper/published.js';
import { ROOT, workspace } from '../support/cli.js';
import { failed, madeUpRun, ok, store } from '../support/runs.js';
import { steps } from './made-up.js';

const byId = (json) => Object.fromEntries(JSON.parse(json).map((claim) => [claim.id, claim]));
const claims = (sets) => byId(claimsJson(madeUpRun(sets)));
const verdicts = (sets) => Object.values(claims(sets)).map(({ verdict }) => verdict);
const repeated = (count, set) => Array(count).fill(set);

/** A set that bears out every claim but the first. */
const AS_CLAIMED = { cStates: 5, c: 0.5, evalC: 1, evalB: 1.9 };
const like = (changes) => steps({ ...AS_CLAIMED, ...changes });

test("the paper's Figure 6 bears out the four claims that it has figures for", () => {
  const sets = publishedRows().map((row) => {
    const { bByProducts, bBySharedProduct, ...inFigure } = steps({
      ...row,
      c: row.cTotalSeconds - row.evalCSeconds,
      evalC: row.evalCSeconds,
      evalB: row.evalBSeconds,
      product: row.productSize,
    });
    return inFigure;
  });
  expect(Object.values(claims(sets)).map(({ id, ours, verdict }) => [id, ours, verdict])).toEqual([
    ['c-fails', 0.34, 'holds'],
    ['b-against-c-total', expect.closeTo(1.34, 2), 'holds'],
    ['b-against-c-evaluation', expect.closeTo(1.91, 2), 'holds'],
    ['product-size', 1, 'holds'],
    ['single-product', null, 'inconclusive'],
  ]);
});

test.each([
  ['c-fails', 'C never fails', {}],
  ['c-fails', 'C always fails', { cStates: undefined }],
  ['b-against-c-total', 'B is far slower', { evalB: 9 }],
  ['b-against-c-total', 'B is far faster', { evalB: 0.15 }],
  ['b-against-c-evaluation', 'B is far slower', { evalB: 9 }],
  ['b-against-c-evaluation', 'B is far faster', { evalB: 0.1 }],
  ['product-size', 'a small B fills its worst case', { bStates: 3 }],
  ['product-size', 'a large B fills 1% of it', { product: 2 ** 20 * 100 }],
  ['single-product', 'sharing gains little', { speedUp: 2 }],
])('%s does not hold when %s', (id, _, changes) => {
  expect(claims(repeated(50, like(changes)))[id].verdict).toBe('does not hold');
});

test('records as claimed bear out every claim, and too few of them decide none', () => {
  const third = [like({}), like({}), like({ cStates: undefined })];
  expect(verdicts(repeated(17, third).flat())).toEqual(repeated(5, 'holds'));
  expect(verdicts(repeated(3, third).flat())).toEqual(repeated(5, 'inconclusive'));
  const contrary = like({ bStates: 3, evalB: 9, speedUp: 2 });
  expect(verdicts(repeated(9, contrary))).toEqual(repeated(5, 'inconclusive'));
});

test('an interval that crosses an end of the range is inconclusive', () => {
  const spread = repeated(10, [like({ evalB: 1.5 }), like({ evalB: 4.2 })]).flat();
  const { ours, low, high, verdict } = claims(spread)['b-against-c-total'];
  expect([ours, verdict]).toEqual([1.9, 'inconclusive']);
  expect(low).toBeLessThan(1.95);
  expect(high).toBeGreaterThan(1.95);
});

test('one tiny B does not overturn the claim on the size of the product', () => {
  const sets = [...repeated(49, like({})), like({ bStates: 3, product: 12_000 })];
  expect(claims(sets)['product-size'].verdict).toBe('holds');
});

test('sets on which B failed keep the claims about B from holding', () => {
  const lost = { ...like({}), evalB: failed('out-of-memory') };
  const sets = [...repeated(47, like({})), ...repeated(3, lost)];
  expect(verdicts(sets).slice(1, 4)).toEqual(repeated(3, 'inconclusive'));
  expect(claims(sets)['b-against-c-evaluation']).toMatchObject({ ours: 1.9, high: null });
});

test('a baseline that was cut off can bear the gain out, and never refute it', () => {
  const cutOff = (shared) => ({
    ...like({}),
    bByProducts: failed('timeout'),
    bBySharedProduct: ok(shared),
  });
  expect(claims(repeated(20, cutOff(0.1)))['single-product'].verdict).toBe('holds');
  expect(claims(repeated(20, cutOff(4)))['single-product'].verdict).toBe('inconclusive');
});

test('our one pass and the trimmed C are reported beside the claims', () => {
  const set = {
    ...like({}),
    b: ok(0.02, { states: 20 }),
    evalTrimmedC: ok(0.1, { answers: 40, nontrivialAnswers: 10 }),
  };
  const run = madeUpRun(repeated(12, set));
  expect(Object.fromEntries(groundsTable(run).parts.flat())).toMatchObject({
    'Gain of our one pass over a shared product': '50× (50× to 50×)',
    'Time of B over evaluating the trimmed C': '19.0× (19.0× to 19.0×)',
    "Building C, as a part of C's time": '33% (33% to 33%)',
    'Pairs (x, x) among the answers of all sets': '75%',
    'Views that the rewriting uses': 'not measured',
  });
  expect(byId(claimsJson(run))['single-product'].ours).toBe(7);
});

test('the intervals are those of the textbooks', () => {
  const near = (value, low, high) => ({
    value: expect.closeTo(value, 3),
    low: expect.closeTo(low, 3),
    high: expect.closeTo(high, 3),
  });
  const upTo = (count) => Array.from({ length: count }, (_, index) => index + 1);
  expect(shareOf([...repeated(15, 1), ...repeated(35, 0)])).toEqual(near(0.3, 0.191, 0.4375));
  expect(meanOf(upTo(5))).toEqual(near(3, 1.0368, 4.9632));
  expect(geometricMeanOf(upTo(5).map((n) => 2 ** n)).low).toBeCloseTo(2 ** 1.0368, 3);
  expect(geometricMeanOf(repeated(2000, 40))).toEqual(near(40, 40, 40));
  expect(medianOf(upTo(50))).toEqual({ value: 25.5, low: 18, high: 33 });
  expect(medianOf(upTo(5))).toEqual({ value: 3, low: 0, high: Infinity });
  expect(medianOf(upTo(2000))).toEqual({ value: 1000.5, low: 956, high: 1045 });
});

test('report --c-budget redraws a run, and leaves its manifest', async () => {
  const space = workspace();
  store(space, 'run', madeUpRun([like({ cStates: 50 }), like({ cStates: 9000 })]));
  const read = (name) => readFileSync(join(space.folder, 'run', name), 'utf8');
  const manifest = read('manifest.json');
  const notPossible = async (...flags) => {
    expect((await space.call('report', 'run', ...flags)).status).toBe(0);
    return read('figure6.csv').split('N/P,N/P').length - 1;
  };
  expect(await notPossible('--c-budget', '10')).toBe(2);
  expect(read('report.html')).toContain('more than 10 states');
  expect(await notPossible('--c-budget', 'none')).toBe(0);
  expect(await notPossible()).toBe(1);
  expect(read('manifest.json')).toBe(manifest);
});

test('a run of format 1 still reports, with what it lacks left open', async () => {
  const space = workspace();
  cpSync(join(ROOT, 'test/fixtures/run-format-1'), join(space.folder, 'old'), { recursive: true });
  expect((await space.call('report', 'old')).status).toBe(0);
  const found = byId(readFileSync(join(space.folder, 'old/claims.json'), 'utf8'));
  expect(found['single-product']).toMatchObject({ ours: null, verdict: 'inconclusive' });
  expect(found['b-against-c-total'].ours).toBeGreaterThan(0);
});

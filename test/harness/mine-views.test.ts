import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mineViews } from '../../experiments/workloads/mine-views.js';
import { parsePath } from '../../src/paths/parse.js';
import { printPath } from '../../src/paths/print.js';
import { rewrite } from '../../src/rewriting/rewrite.js';

const mine = (log, count, keepsRedundant = false) =>
  mineViews(log.map(parsePath), count, keepsRedundant).map(({ path }) => printPath(path));

test.each([
  ['the most frequent come first', ['c', 'b', 'b', 'a', 'a', 'a'], 2, ['a', 'b']],
  ['a query counts once for each', ['a/a/a', 'b', 'b'], 1, ['b']],
  ['a part found only in one whole gives way to it', ['a/b*', 'a/b*', 'c'], 9, ['a/b*', 'c']],
  ['what the others rewrite is left out', ['a', 'b', 'a/b', 'a*'], 9, ['a', 'b']],
  ['a later view may make an earlier one redundant', ['a*', 'a*/a?', 'a*|a?'], 9, ['a?']],
  ['a view serves backwards', ['^a', 'a', 'b'], 9, ['a', 'b']],
  ['the order of a union does not count', ['(a|b)+', '(b|a)+', 'c'], 1, ['(a|b)+']],
])('%s', (_, log, count, views) => {
  expect(mine(log, count)).toEqual(views);
});

test('views that the others rewrite can be kept', () => {
  expect(mine(['a', 'a*', 'b/a*'], 9, true)).toEqual(['a', 'a*', 'b/a*']);
});

const expression = fc.letrec((tie) => ({
  path: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom('a', 'b', 'c', '^a'),
    fc.tuple(tie('path'), fc.constantFrom('/', '|'), tie('path')).map((p) => `(${p.join('')})`),
    fc.tuple(tie('path'), fc.constantFrom('*', '+')).map(([path, star]) => `(${path})${star}`),
  ),
})).path;

test('enough mined views rewrite their log exactly, and none of them is spare', () => {
  const isExact = (views, path) => rewrite(views, path).exactness().verdict === 'yes';
  const check = (log) => {
    const views = mineViews(log.map(parsePath), 100);
    expect(log.filter((query) => !isExact(views, query))).toEqual([]);
    const others = (view) => views.filter((other) => other !== view);
    expect(views.filter((view) => isExact(others(view), view.path))).toEqual([]);
    expect(mineViews(log.toReversed().map(parsePath), 100)).toEqual(views);
  };
  fc.assert(fc.property(fc.array(expression, { minLength: 1, maxLength: 5 }), check), {
    numRuns: 40,
  });
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Budget } from '../../src/budget.js';
import { parsePath, parsePredicates, rewrite } from '../../src/index.js';
import { minimalSets } from '../../src/rewriting/suggestions/minimal-sets.js';
import { paths, viewLists } from '../support/arbitraries.js';
import { runs } from '../support/property-runs.js';
import { chain } from '../support/words.js';

const subsetsOf = (items) =>
  items.reduce((sets, item) => sets.flatMap((set) => [set, [...set, item]]), [[]]);
const minimalAmong = (items, isEnough) =>
  subsetsOf(items).filter(
    (set) => isEnough(set) && !set.some((item) => isEnough(set.filter((other) => other !== item))),
  );
const unordered = (sets) => sets.map((set) => set.toSorted().join()).sort();

test('minimalSets finds what trying every subset finds', () => {
  const items = [0, 1, 2, 3, 4, 5, 6];
  fc.assert(
    fc.property(fc.array(fc.subarray(items), { maxLength: 6 }), (family) => {
      const isEnough = (set) => family.some((needed) => needed.every((item) => set.includes(item)));
      expect(unordered(minimalSets(items, isEnough, new Budget()))).toEqual(
        unordered(minimalAmong(items, isEnough)),
      );
    }),
    runs(20),
  );
});

test.each([false, true])(
  'the suggestions are the minimal sets that give exactness (inverse: %s)',
  (twoWay) => {
    const predicates = parsePredicates('p = a|b\nq = !a');
    const atomic = (name) => ({ name: `+${name}`, path: parsePath(name), assumption: 'sound' });
    const queries = paths({ depth: 2, open: true, twoWay });
    fc.assert(
      fc.property(queries, viewLists({ depth: 1, most: 2, twoWay }), (query, views) => {
        // A label that nothing mentions is never suggested, so this view mentions them all.
        const given = [...views, atomic('a/b/c/z')];
        const isExact = (added) =>
          rewrite([...given, ...added.map(atomic)], query, { predicates }).exactness().verdict ===
          'yes';
        fc.pre(!isExact([]));
        const found = rewrite(given, query, { predicates }).suggestViews();
        expect(unordered(found)).toEqual(
          unordered(minimalAmong(['a', 'b', 'c', 'z', '[p]', '[q]'], isExact)),
        );
        const labelCounts = found.map((set) => set.filter((view) => view[0] !== '[').length);
        expect(labelCounts).toEqual(labelCounts.toSorted());
      }),
      runs(4),
    );
  },
);

const suggest = (views, query, labels = '', options = {}) =>
  rewrite(views, query, { predicates: parsePredicates(labels), ...options }).suggestViews();

test("the paper's Example 16", () => {
  expect(suggest('q1 = a\nq2 = b', 'a/(b|c)')).toEqual([['c']]);
});

test('fewer labels come first, then fewer predicates', () => {
  expect(suggest('v = z', 'a|b', 'both = a|b\nA = a\nB = b')).toEqual([
    ['[both]'],
    ['[A]', '[B]'],
    expect.arrayContaining([expect.stringMatching(/^[ab]$/)]),
    expect.arrayContaining([expect.stringMatching(/^[ab]$/)]),
    ['a', 'b'],
  ]);
});

test('then the rewriting that uses fewer views', () => {
  expect(suggest('u = a/b\nv = c\nw = b/c/d', 'a/b/c/d')).toEqual([['a'], ['d']]);
  expect(suggest('u = c/d\nv = b\nw = a/b/c', 'a/b/c/d')).toEqual([['d'], ['a']]);
});

test('labels that nothing tells apart are suggested together', () => {
  expect(suggest('v = z', '[p]', 'p = a|b|c')).toEqual([['[p]'], ['a', 'b', 'c']]);
});

test('there is none if the rewriting is exact, or if no set is enough', () => {
  expect(suggest('v = a', 'a+')).toEqual([]);
  expect(suggest('v = a', '_')).toEqual([]);
});

test('constraints count', () => {
  expect(suggest('v = z', 'a', '', { constraints: 'a = b' })).toEqual([['a'], ['b']]);
});

test('a long query needs no search over subsets', () => {
  expect(suggest(`v = ${chain('R', 1, 10)}`, chain('R', 1, 60))).toEqual([
    chain('R', 11, 60).split('/'),
  ]);
});

test('exponentially many suggestions are a limit', () => {
  const labels = chain('R', 1, 12)
    .split('/')
    .map((name) => `is${name} = ${name}`)
    .join('\n');
  expect(() => suggest('v = z', chain('R', 1, 12), labels)).toThrow(/fixed limit of 2,000 sets/);
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { contains, parsePredicates } from '../../src/index.js';
import { paths } from '../support/arbitraries.js';
import { runs } from '../support/property-runs.js';
import { satisfies, wordsUpTo } from '../support/reference.js';
import { spells } from '../support/words.js';

test.each([
  ['wildcards', { open: true }, ['a', 'b', 'other']],
  ['inverse steps', { twoWay: true }, ['a', '^a', 'b', '^b']],
])(
  'with %s, the counterexample is a shortest word whose path the right side does not join',
  (_, options, letters) => {
    const queries = paths({ labels: ['a', 'b'], ...options });
    const words = wordsUpTo(letters, 4);
    fc.assert(
      fc.property(queries, queries, (left, right) => {
        const refutes = (word) => spells(left, word) && !satisfies(right, word);
        const { counterexample } = contains(left, right);
        if (counterexample) expect(refutes(counterexample)).toBe(true);
        const shorter = words.filter((word) => word.length < (counterexample?.length ?? Infinity));
        expect(shorter.filter(refutes)).toEqual([]);
      }),
      runs(40),
    );
  },
);

test.each([
  ['a', 'a/^a/a', 'yes'],
  ['a/^a/a', 'a', 'no'],
  ['a/b', 'a/b/^b/^a/a/b', 'yes'],
  ['()', 'a/^a', 'no'],
  ['[city & !rome]', '[city]', 'yes'],
  ['[city]', 'rome|jerusalem', 'yes'],
  ['[city]', '!rome', 'no'],
  ['[a & !a]', 'b', 'yes'],
])('%s in %s: %s', (left, right, verdict) => {
  const predicates = parsePredicates('city = rome | jerusalem');
  expect(contains(left, right, { predicates }).verdict).toBe(verdict);
});

test('antichains avoid the 2^40 subsets of the right side', () => {
  const limits = { memoryBytes: 2 ** 22 };
  expect(contains('(a|b)*/a/(a|b){40}', '_*/a/_{40}', limits).verdict).toBe('yes');
});

test('where they cannot, the check stops at the memory limit', () => {
  const either = '(a|b){0,40}|(a|b)*/a/(a|b){40}|(a|b)*/b/(a|b){40}';
  expect(() => contains('(a|b)*', either, { memoryBytes: 2 ** 22 })).toThrow(
    expect.objectContaining({ limit: 'memory' }),
  );
});

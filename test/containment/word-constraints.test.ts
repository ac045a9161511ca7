import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Budget } from '../../src/budget.js';
import { reduceRules } from '../../src/constraints/reduce-rules.js';
import { alphabetAndSystem } from '../../src/constraints/rewrite-system.js';
import { contains } from '../../src/index.js';
import { paths } from '../support/arbitraries.js';
import { runs } from '../support/property-runs.js';
import { satisfies, wordsUpTo } from '../support/reference.js';
import { constraintLists, descendants, pathOfWord } from '../support/words.js';

const LETTERS = ['a', 'b', 'c'];
const queries = paths({ depth: 2 });
const hasObstacle = (constraints) =>
  alphabetAndSystem([], { constraints }, new Budget()).system.obstacle !== null;
const neverLengthen = (constraints) =>
  constraints.map((one) => ({ ...one, right: one.right.slice(0, one.left.length) }));

/** Tries longer and longer words on the way, so that an easy proof is found fast. */
const rewritesInto = (word, query, constraints, longest) =>
  [word.length, longest].some((bound) =>
    descendants(word, constraints, bound).some((one) => satisfies(query, one)),
  );

test.each([
  ['a/b <= a', 'c/a/b*/c', 'c/a/c', 'yes'],
  ['a/b <= a', 'a', 'a/b', 'no'],
  ['a <= a/b', 'a/a', 'a/b/b/a/b', 'yes'],
  ['p/p <= p', 'p{5}', 'p', 'yes'],
  ['p/p <= p', 'p+', 'p', 'yes'],
  ['p/p <= p', 'p*', 'p', 'no'],
  ['a <= b\nb <= c', '(a|b)*', 'c*', 'yes'],
  ['a <= b/a/b', 'a', 'b{7}/a/b{7}', 'yes'],
  ['a <= b/a/b', 'a', 'b{7}/a/b{6}', 'no'],
  ['a <= b', '_', '!a', 'yes'],
  ['a/b = b/a', '(a/b){6}', 'a*/b*', 'yes'],
  ['a/b = b/a', '(a/b){6}/a', '(b/a)*', 'no'],
  ['a/b <= a/a/b/b\nb/c <= c', 'a+/b+', 'b*/a*', 'no'],
])('under %j, %s in %s: %s', (constraints, left, right, verdict) => {
  expect(contains(left, right, { constraints }).verdict).toBe(verdict);
});

test('prefix-overlapping sets and label hierarchies have no obstacle', () => {
  const startsInside = (outer, inner) =>
    outer.some(
      (_, at) => at > 0 && inner.every((step, index) => (outer[at + index] ?? step) === step),
    );
  const isPrefixOverlapping = (list) =>
    list.every(({ left }) =>
      list.every(({ right }) => !startsInside(left, right) && !startsInside(right, left)),
    );
  const decidable = fc.oneof(
    constraintLists([...'abcde']).filter(isPrefixOverlapping),
    constraintLists(LETTERS, { longestLeft: 1 }),
  );
  fc.assert(
    fc.property(decidable, (constraints) => !hasObstacle(constraints)),
    runs(20),
  );
});

test('with no obstacle, a word is contained just when a search rewrites it into the query', () => {
  const sets = constraintLists(LETTERS, { longestRight: 2 }).filter((list) => !hasObstacle(list));
  const words = fc.array(fc.constantFrom(...LETTERS), { maxLength: 4 });
  const targets = fc.array(words, { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(sets, targets, (constraints, list) => {
      const query = { kind: 'union', parts: list.map(pathOfWord) };
      for (const word of wordsUpTo(LETTERS, 3)) {
        const wanted = rewritesInto(word, query, constraints, 6) ? 'yes' : 'no';
        expect(contains(pathOfWord(word), query, { constraints }).verdict).toBe(wanted);
      }
    }),
    runs(10),
  );
});

test('a finite query is decided under constraints that never lengthen, with no steps to spend', () => {
  const words = fc.array(fc.array(fc.constantFrom(...LETTERS), { maxLength: 6 }), {
    minLength: 1,
    maxLength: 3,
  });
  const sets = constraintLists(LETTERS).map(neverLengthen);
  fc.assert(
    fc.property(
      sets,
      words,
      queries,
      fc.constantFrom(1, 100_000),
      (constraints, list, right, searchSteps) => {
        const left = { kind: 'union', parts: list.map(pathOfWord) };
        const wanted = list.every((word) => rewritesInto(word, right, constraints, 6));
        expect(contains(left, right, { constraints, searchSteps }).verdict).toBe(
          wanted ? 'yes' : 'no',
        );
      },
    ),
    runs(50),
  );
});

test('whatever the constraints, no search contradicts a verdict', () => {
  const small = paths({ labels: ['a', 'b'], depth: 2 });
  const seen = new Set();
  fc.assert(
    fc.property(
      constraintLists(['a', 'b'], { most: 2 }),
      small,
      small,
      fc.constantFrom(20, 2000, 2000),
      (constraints, left, right, searchSteps) => {
        const { verdict, counterexample } = contains(left, right, {
          constraints,
          searchSteps,
        });
        seen.add(verdict);
        if (verdict === 'no') {
          expect(satisfies(left, counterexample)).toBe(true);
          expect(rewritesInto(counterexample, right, constraints, 7)).toBe(false);
        } else if (verdict === 'yes') {
          const words = wordsUpTo(['a', 'b'], 3).filter((word) => satisfies(left, word));
          expect(words.filter((word) => !rewritesInto(word, right, constraints, 10))).toEqual([]);
        }
      },
    ),
    runs(50),
  );
  expect(seen).toEqual(new Set(['yes', 'no', 'unknown']));
});

test('unknown names the two constraints that overlap, and the option', () => {
  const constraints = 'x = y\nb/a <= c/d\nc/d <= a/b';
  const found = contains('(b/a)*', 'a*/b*', { constraints, searchSteps: 50_000 });
  expect(found).toEqual({
    verdict: 'unknown',
    reason:
      'b/a <= c/d (constraints:2) overlaps c/d <= a/b (constraints:3): a/b can start inside b/a, and no proof was found in 50,000 steps; raise the limit with `searchSteps`',
  });
});

test('a search that meets another limit is unknown too', () => {
  const options = { constraints: 'a/b = b/a', searchSteps: 1e12, memoryBytes: 2 ** 19 };
  expect(contains('(a/b)*', 'a*/b*', options).reason).toMatch(/overlaps itself.*memory limit/);
});

test('constraints with inverse steps are refused', () => {
  expect(() => contains('a', '^b', { constraints: 'a <= b' })).toThrow(
    'cannot be combined with inverse',
  );
});

test('reduced rules derive the stated ones, and follow from them', () => {
  const side = fc.array(fc.nat(1), { minLength: 1, maxLength: 3 });
  const pairs = fc.array(fc.tuple(side, side, fc.boolean()), { maxLength: 4 });
  const derives = (rules, { left, right }) =>
    [4, 6, 9].some((longest) =>
      descendants(left, rules, longest).some((word) => `${word}` === `${right}`),
    );
  fc.assert(
    fc.property(pairs, (list) => {
      const stated = list.flatMap(([left, right, both]) => [
        { left, right },
        ...(both ? [{ left: right, right: left }] : []),
      ]);
      const reduced = reduceRules(stated, new Budget());
      expect(stated.filter((rule) => !derives(reduced, rule))).toEqual([]);
      expect(reduced.filter((rule) => !derives(stated, rule))).toEqual([]);
    }),
    runs(20),
  );
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { contains, parsePath } from '../../src/index.js';
import { union } from '../../src/paths/path.js';
import {
  anyConstraints,
  edgesOfWord,
  firstViolation,
  joins,
  joinsInEveryCase,
  layeredChoices,
  pickLists,
  repaired,
  rewritesInto,
  rules,
  textOf,
} from '../constraints/reference.js';
import { paths } from '../support/arbitraries.js';
import { runs } from '../support/property-runs.js';
import { nodesOf, satisfies, wordsUpTo } from '../support/reference.js';
import { pathOfWord } from '../support/words.js';

const LETTERS = ['a', 'b'];
const queries = paths({ labels: LETTERS, depth: 2 });

function expectShown({ graph, pair }, left, right, constraints) {
  const edges = [...graph.edges()];
  expect(nodesOf(edges)).toEqual(expect.arrayContaining([...pair]));
  expect([joins(edges, left, pair), joins(edges, right, pair)]).toEqual([true, false]);
  expect(firstViolation(edges, constraints)).toBeUndefined();
}

test.each([
  ['part+ <= within', 'part/part/in', 'within/in', 'yes'],
  ['part+ <= within', 'part*/in', 'within/in', 'no'],
  ['a* <= b', 'c', 'b/c/b', 'yes'],
  ['_ <= link', 'a/!b', 'link+', 'yes'],
  ['a <= b|c', 'a/d', 'b/d|c/d', 'yes'],
  ['a <= b|c', 'a/d', 'b/d', 'no'],
  ['a <= b|c', 'a*', '(b|c)*', 'yes'],
  ['a = b|c', 'b/c', 'a/a', 'yes'],
  ['a <= b+', 'a/a', 'b/b+', 'yes'],
  ['a <= b+', 'a', 'b{1,9}', 'no'],
  ['a <= b?', 'a/c', 'b/c|c', 'yes'],
  ['a <= b?', 'a/c', 'b/c', 'no'],
  // Neither choice settles it alone: the query must keep x or y while it uses the other's case.
  ['x <= b|c\ny <= d|e', 'x/y', 'x/d|b/y|c/e', 'yes'],
  ['x <= b|c\ny <= d|e', 'x/y', 'x/d|b/y', 'no'],
  ['a <= a/a', 'a', 'b', 'no'],
  ['a <= b/a/b', 'a', 'b{3}/a/b{2}', 'no'],
])('under %j, %s in %s: %s', (text, left, right, verdict) => {
  const found = contains(left, right, { constraints: text, witness: true });
  expect(found.verdict).toBe(verdict);
  if (verdict === 'yes') return;
  const constraints = text.split('\n').map((line) => {
    const sides = line.split('<=').map((side) => parsePath(side));
    return { left: sides[0], right: sides[1] };
  });
  expectShown(found.witness, parsePath(left), parsePath(right), constraints);
});

test('with regular left sides, a word is contained just when a search rewrites it into the query', () => {
  const seen = new Set();
  const lists = fc.array(rules(LETTERS, 2), { minLength: 1, maxLength: 2 });
  const words = fc.array(fc.constantFrom(...LETTERS), { maxLength: 3 });
  fc.assert(
    fc.property(lists, words, words, (constraints, word, target) => {
      const query = pathOfWord(target);
      const options = { constraints: textOf(constraints), searchSteps: 20_000 };
      const { verdict } = contains(pathOfWord(word), query, options);
      seen.add(verdict);
      const bounds = verdict === 'yes' ? [4, 6, 9] : [5];
      const isFound = bounds.some((longest) => rewritesInto(word, query, constraints, longest));
      if (verdict !== 'unknown') expect(isFound).toBe(verdict === 'yes');
    }),
    runs(60),
  );
  expect([...seen]).toEqual(expect.arrayContaining(['yes', 'no']));
});

test('where the cases are finitely many, the verdict is that of trying them all', () => {
  const word = (labels, maxLength) =>
    fc.array(fc.constantFrom(...labels), { minLength: 1, maxLength });
  const targets = fc.array(word([...'bccdd'], 3), { minLength: 1, maxLength: 14, size: 'max' });
  const seen = new Set();
  fc.assert(
    fc.property(layeredChoices(), word(LETTERS, 2), targets, (constraints, start, list) => {
      const query = union(list.map(pathOfWord));
      const wanted = joinsInEveryCase(edgesOfWord(start), constraints, query, [0, start.length]);
      seen.add(wanted);
      const { verdict } = contains(pathOfWord(start), query, { constraints: textOf(constraints) });
      expect(verdict).toBe(wanted ? 'yes' : 'no');
    }),
    runs(60),
  );
  expect(seen.size).toBe(2);
});

test('whatever the constraints, a yes holds on graphs that satisfy them, and a no has its graph', () => {
  const seen = new Set();
  fc.assert(
    fc.property(
      anyConstraints(LETTERS),
      queries,
      queries,
      pickLists,
      (list, left, right, picks) => {
        const options = { constraints: textOf(list), searchSteps: 20_000, witness: true };
        const { verdict, counterexample, witness } = contains(left, right, options);
        seen.add(verdict);
        if (verdict === 'yes') {
          for (const word of wordsUpTo(LETTERS, 3).filter((one) => satisfies(left, one))) {
            const edges = repaired([...edgesOfWord(word), [8, 'a', word.length]], list, picks);
            expect(joins(edges, right, [0, word.length])).toBe(true);
          }
        } else if (verdict === 'no') {
          expect(satisfies(left, counterexample)).toBe(true);
          if (counterexample.length > 0 || witness.graph) expectShown(witness, left, right, list);
        }
      },
    ),
    runs(75),
  );
  expect([...seen]).toEqual(expect.arrayContaining(['yes', 'no']));
});

test('with no constraints the witness is the path of the word, backward edges included', () => {
  const twoWay = paths({ labels: LETTERS, depth: 2, open: true, twoWay: true });
  fc.assert(
    fc.property(twoWay, twoWay, (left, right) => {
      const { counterexample, witness } = contains(left, right, { witness: true });
      if (!counterexample?.length) return;
      expect(witness.graph.edgeCount).toBe(counterexample.length);
      expectShown(witness, left, right, []);
    }),
    runs(30),
  );
});

test('a choice that the search cannot settle is unknown, and is named', () => {
  const options = { constraints: 'a/b <= b/a|b/a/a', searchSteps: 5000 };
  expect(contains('(a/b)*', 'b*/a*', options)).toEqual({
    verdict: 'unknown',
    reason: expect.stringMatching(/constraints:1\) leaves a choice among .* 5,000 steps/),
  });
});

test('where no list of edges can show a no, the verdict stands and says why', () => {
  expect(contains('()', '_/^_|^_/_', { witness: true })).toMatchObject({
    verdict: 'no',
    witness: { graph: null, reason: expect.stringContaining('a node with no edge') },
  });
});

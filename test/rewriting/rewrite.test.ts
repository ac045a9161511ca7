import fc from 'fast-check';
import { expect, test } from 'vitest';
import { exponentialFamily } from '../../generators/exponential.js';
import { answer, contains, evaluate, Graph, parsePredicates, rewrite } from '../../src/index.js';
import { METHODS } from '../../src/rewriting/methods.js';
import { edgeLists, paths, viewLists } from '../support/arbitraries.js';
import { runs } from '../support/property-runs.js';
import { lines, satisfies, wordsUpTo } from '../support/reference.js';
import { expand, expansions, finiteViews, spells } from '../support/words.js';

const YES = { verdict: 'yes' };
const ONE_WAY = ['a', 'b'];
const TWO_WAY = ['a', '^a', 'b', '^b'];
const missing = (...counterexample) => ({ verdict: 'no', counterexample });

test.each([
  ['AC*/LH?', 'v1 = AC/AC\nv2 = LH', 'v1*/v2?', missing('AC')],
  ['(R/S*){2}|S+', 'v1 = R/S*\nv2 = S*/R\nv3 = S+', '(v3|v1/v3*/(v1|v2))/v3*', YES],
  ['R*/S', 'v1 = R*\nv2 = S', 'v1*/v2', YES],
  ['a/(b|c)', 'q1 = a\nq2 = b', 'q1/q2', missing('a', 'c')],
  ['a/(b/a|c)*', 'e1 = a\ne2 = a/c*/b\ne3 = c', 'e2*/e1/e3*', YES],
  ['[B]', 'v = [A]', 'v', missing('y')],
  ['a/^a/a', 'v = a', 'v/(^v/v)?', YES],
  ['b/^a', 'v = a/^b', '^v', YES],
  ['a', 'v = a|b', null, missing('a')],
  ['a', 'complete v = a', null, missing('a')],
  ['a*', 'v = b', '()', missing('a')],
  ['a|a/^a/a', 'v = a/^a/a', 'v', YES],
  ['_', 'v = other', 'v', missing('other2')],
  ['^"^a"', 'v = b', null, missing('^"^a"')],
])('%s over %j is %s', (query, views, expression, exactness) => {
  const rewriting = rewrite(views, query, { predicates: parsePredicates('A = x\nB = x|y') });
  expect(rewriting.expression()).toBe(expression);
  expect(rewriting.exactness()).toEqual(exactness);
});

test.each([
  ['forward steps', ONE_WAY, ['v1', 'v2'], 4],
  ['inverse steps', TWO_WAY, ['v1', '^v1', 'v2', '^v2'], 3],
])(
  'with %s, a view word is in the rewriting if all its expansions satisfy the query',
  (_, letters, names, length) => {
    const twoWay = letters === TWO_WAY;
    const queries = paths({ labels: ONE_WAY, open: true, twoWay });
    const views = finiteViews(letters, { most: 2 }).filter((list) => list.length === 2);
    fc.assert(
      fc.property(queries, views, (query, list) => {
        fc.pre(!twoWay || list.some(({ words }) => words.flat().join().includes('^')));
        const expression = rewrite(list, query).expression();
        const words = wordsUpTo(names, length);
        expect(words.filter((word) => spells(expression, word))).toEqual(
          words.filter((word) => expansions(word, list).every((one) => satisfies(query, one))),
        );
      }),
      runs(20),
    );
  },
);

test.each([ONE_WAY, TWO_WAY].map((letters) => [letters]))(
  'over %j, the missing word is a shortest query word that the expansion does not cover',
  (letters) => {
    const options = { labels: ONE_WAY, twoWay: letters === TWO_WAY };
    const words = wordsUpTo(letters, 4);
    fc.assert(
      fc.property(paths(options), viewLists({ ...options, depth: 1 }), (query, views) => {
        const rewriting = rewrite(views, query);
        const expansion = expand(rewriting.expression(), views);
        const isMissed = (word) => spells(query, word) && !satisfies(expansion, word);
        const { counterexample } = rewriting.exactness();
        if (counterexample) expect(isMissed(counterexample)).toBe(true);
        const shorter = words.filter((word) => word.length < (counterexample?.length ?? Infinity));
        expect(shorter.filter(isMissed)).toEqual([]);
      }),
      runs(20),
    );
  },
);

test('evaluating the expression on the viewgraph gives the pairs of every method', () => {
  const options = { open: true, twoWay: true };
  const viewgraphs = edgeLists({ labels: ['v1', 'v2', 'v3'] }).map(Graph.from);
  fc.assert(
    fc.property(
      viewgraphs,
      viewLists({ ...options, depth: 1 }),
      paths({ ...options, depth: 2 }),
      (graph, views, query) => {
        const expression = rewrite(views, query).expression();
        const pairs = expression === null ? [] : lines(evaluate(graph, expression));
        for (const method of METHODS) {
          expect(lines(answer(graph, views, query, { method }))).toEqual(pairs);
        }
      },
    ),
    runs(20),
  );
});

test('formulas rewrite as the unions of labels that they stand for', () => {
  const unions = {
    '[p]': 'a|b',
    '[q]': 'b|c',
    '[p & q]': 'b',
    '[p & !q | c]': 'a|c',
    '[!p]': '!(a|b)',
  };
  const predicates = parsePredicates('p = a|b\nq = b|c');
  const step = fc.constantFrom(...Object.keys(unions), 'a', 'd');
  const steps = fc.array(fc.tuple(step, fc.constantFrom('', '*', '?')), {
    minLength: 1,
    maxLength: 3,
  });
  const text = steps.map((list) => list.map((parts) => parts.join('')).join('/'));
  const speltOut = (expression) => expression.replace(/\[.*?\]/g, (test) => `(${unions[test]})`);
  fc.assert(
    fc.property(text, text, text, (query, first, second) => {
      const views = `v1 = ${first}\nv2 = ${second}`;
      const found = rewrite(views, query, { predicates });
      const wanted = rewrite(speltOut(views), speltOut(query));
      expect(found.expression()).toBe(wanted.expression());
      expect(found.exactness().verdict).toBe(wanted.exactness().verdict);
    }),
    runs(20),
  );
});

test('a rewriting of 2^n states is written short, from the reversed words', () => {
  const { views, query } = exponentialFamily(10);
  const rewriting = rewrite(views, query);
  expect(rewriting.stateCount()).toBe(1024);
  const wanted = '(v1|v2){0,9}|(v1|v2)*/v2/(v1|v2){9}';
  const expression = rewriting.expression();
  expect(expression.length).toBeLessThan(200);
  expect([contains(expression, wanted), contains(wanted, expression)]).toEqual([YES, YES]);
});

test.each([
  ['memory', { memoryBytes: 2 ** 22 }],
  ['time', { timeoutSeconds: 0.05 }],
])('a rewriting that blows up stops at the %s limit, and A and B still print', (limit, limits) => {
  const { views, query } = exponentialFamily(40);
  expect(() => rewrite(views, query, limits).expression()).toThrow(
    expect.objectContaining({ limit }),
  );
  expect(rewrite(views, query).printAutomaton('b', 'att')).toMatch(/^0\t0\tv1\tv1\n/);
});

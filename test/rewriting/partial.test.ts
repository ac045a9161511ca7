import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  answerWithDatabase,
  evaluate,
  Graph,
  materialize,
  parsePath,
  parsePredicates,
  rewrite,
} from '../../src/index.js';
import { edgeLists, paths, viewLists } from '../support/arbitraries.js';
import { runs } from '../support/property-runs.js';
import { lines, referencePairs, satisfies, wordsUpTo } from '../support/reference.js';
import { chain, expansions, finiteViews, spells } from '../support/words.js';

const partial = (views, query, options = {}) =>
  rewrite(views, query, { partial: true, ...options }).expression();

test.each([
  ['a/b/c/d/e/f', 'v1 = a/b\nv2 = d/e', 'v1/c/v2/f'],
  ['a{3}', 'v = a/a', 'a/v|v/a'],
  ['a*/b', 'v = a*', 'v*/b'],
  ['c/^b/^a', 'v = a/b', 'c/^v'],
  ['_/a', 'v = a', '(v|!(a|v))/v'],
  ['a', 'complete v = a', 'a'],
])('%s over %j is %s', (query, views, expression) => {
  expect(partial(views, query)).toBe(expression);
});

test('it has the good words in which no run of labels can give way to a view', () => {
  fc.assert(
    fc.property(
      paths({ labels: ['a', 'b'] }),
      finiteViews(['a', 'b'], { most: 2 }),
      (query, views) => {
        const isGood = (word) => expansions(word, views).every((one) => satisfies(query, one));
        const canImprove = (word) =>
          views.some(({ name, words }) =>
            words.some((run) =>
              word.some(
                (_, at) =>
                  run.length > 0 &&
                  run.every((step, index) => word[at + index] === step) &&
                  isGood(word.toSpliced(at, run.length, name)),
              ),
            ),
          );
        const expression = partial(views, query);
        const words = wordsUpTo(['a', 'b', ...views.map((view) => view.name)], 4);
        expect(words.filter((word) => spells(expression, word))).toEqual(
          words.filter((word) => isGood(word) && !canImprove(word)),
        );
      },
    ),
    runs(20),
  );
});

test.each([false, true])(
  'with complete views it gives the answers on the database (inverse: %s)',
  (twoWay) => {
    const options = { open: true, twoWay, depth: 2 };
    const databases = edgeLists({ labels: ['a', 'b', 'c', 'd'] });
    const views = viewLists({ ...options, depth: 1 });
    fc.assert(
      fc.property(databases, views, paths(options), (edges, list, query) => {
        const database = Graph.from(edges);
        const viewgraph = materialize(database, list);
        const wanted = referencePairs(edges, query);
        const found = (ends) => lines(answerWithDatabase(viewgraph, database, list, query, ends));
        expect(found({})).toEqual(lines(wanted));
        if (!database.hasNode('1')) return;
        expect(found({ from: '1' })).toEqual(lines(wanted.filter((pair) => pair[0] === '1')));
        expect(found({ to: '1' })).toEqual(lines(wanted.filter((pair) => pair[1] === '1')));
      }),
      runs(20),
    );
  },
);

test('its expression, with formulas for large sets of labels, runs on both graphs together', () => {
  const many = (letter) => chain(letter, 1, 9).replaceAll('/', '|');
  const sets = `p = ${many('a')}|${many('b')}\nq = ${many('b')}|${many('c')}\nn = a1`;
  const predicates = parsePredicates(sets);
  const step = fc.constantFrom('[p]', '[q]', '[!p]', '[p & !q]', '_', 'a1', 'b1', 'c1', 'n', '!b2');
  const text = fc
    .array(step, { minLength: 1, maxLength: 3 })
    .chain((steps) => fc.constantFrom(steps.join('/'), steps.join('|')));
  const databases = edgeLists({
    labels: ['a1', 'a2', 'b1', 'b2', 'c1', 'c2', 'n', 'z'],
    nodes: 4,
    most: 20,
  });
  fc.assert(
    fc.property(databases, text, text, (edges, view, query) => {
      const database = Graph.from(edges);
      const both = Graph.from([
        ...edges,
        ...materialize(database, `v = ${view}`, { predicates }).edges(),
      ]);
      const expression = parsePath(partial(`v = ${view}`, query, { predicates }));
      expect(lines(evaluate(both, expression, { predicates }))).toEqual(
        lines(evaluate(database, query, { predicates })),
      );
    }),
    runs(40),
  );
});

test('it reads the database only where no view fits', () => {
  const database = Graph.from([...'abcdef'].map((label, at) => [`${at}`, label, `${at + 1}`]));
  const views = 'v1 = a/b\nv2 = d/e';
  const answers = answerWithDatabase(materialize(database, views), database, views, 'a/b/c/d/e/f');
  expect([...answers]).toEqual([['0', '6']]);
  expect(answers.edgesRead()).toEqual({ database: 2, viewgraph: 2, withoutViews: 6 });
});

test("a viewgraph's stray labels are not taken for the database's, and its own nodes count", () => {
  const viewgraph = Graph.from([
    ['new', 'v', '1'],
    ['1', 'b', 'stray'],
  ]);
  const answers = answerWithDatabase(viewgraph, Graph.from([['1', 'b', '2']]), 'v = a', 'a/b');
  expect([...answers]).toEqual([['new', '2']]);
  expect(answers.has('new', '2')).toBe(true);
});

test('a view named like a label is refused', () => {
  expect(() => partial('a = b', 'a/b')).toThrow('view a is named like a label');
  const graph = Graph.from([['1', 'v', '2']]);
  expect(() => answerWithDatabase(graph, graph, 'v = b', '_')).toThrow(
    'view v is named like a label',
  );
});

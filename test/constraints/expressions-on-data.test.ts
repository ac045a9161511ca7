import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  answer,
  answerWithDatabase,
  Graph,
  materialize,
  parsePredicates,
  rewrite,
} from '../../src/index.js';
import { edgeLists, paths, viewLists } from '../support/arbitraries.js';
import { runs } from '../support/property-runs.js';
import { lines, referencePairs } from '../support/reference.js';
import { anyConstraints, pickLists, repaired, textOf, violationsOf } from './reference.js';

const LETTERS = ['a', 'b'];
const databases = edgeLists({ labels: LETTERS, nodes: 5, most: 6 });

test.each([
  ['part+ <= within', 'v = part/part', 'within', 'v+'],
  ['a <= b|c', 'v = a/d', 'b/d|c/d', 'v'],
  ['a <= b|c', 'v = a/d', 'b/d', null],
  ['a <= b+', 'v = a', 'b/b+', 'v{2,}'],
])('under %s, with %s, %s has the maximal rewriting %s', (constraints, views, query, wanted) => {
  const rewriting = rewrite(views, query, { constraints });
  expect([rewriting.expression(), rewriting.caveat()]).toEqual([wanted, null]);
});

test('a rewriting that the cases may have cut short says so', () => {
  const options = { constraints: 'x <= b|c\ny <= d|e', searchSteps: 50_000 };
  expect(rewrite('v = x/y', 'x/d|b/y|c/e', options).caveat()).toMatch(
    /sound but may not be maximal, because x <= b\|c \(constraints:1\) leaves a choice/,
  );
});

test('on a database that satisfies any constraints, views give true answers, and with it all', () => {
  const views = viewLists({ labels: LETTERS, depth: 1, most: 2 });
  const queries = paths({ labels: LETTERS, depth: 2 });
  fc.assert(
    fc.property(
      fc.tuple(databases, anyConstraints(LETTERS), pickLists),
      views,
      queries,
      ([some, constraints, picks], list, query) => {
        const edges = repaired(some, constraints, picks);
        const database = Graph.from(edges);
        const viewgraph = materialize(database, list);
        const wanted = lines(referencePairs(edges, query));
        const options = { constraints: textOf(constraints), searchSteps: 5000 };
        const found = lines(answer(viewgraph, list, query, options));
        expect(found.filter((pair) => !wanted.includes(pair))).toEqual([]);
        expect(lines(answerWithDatabase(viewgraph, database, list, query, options))).toEqual(
          wanted,
        );
        const filled = { ...options, fillGaps: true };
        expect(lines(answerWithDatabase(Graph.from([]), database, list, query, filled))).toEqual(
          wanted,
        );
      },
    ),
    runs(30),
  );
});

test('a database is refused just when it violates a constraint, and the pair named does', () => {
  const seen = new Set();
  fc.assert(
    fc.property(databases, anyConstraints(LETTERS), (edges, list) => {
      const options = { constraints: textOf(list), searchSteps: 1 };
      const run = () =>
        answerWithDatabase(Graph.from([]), Graph.from(edges), 'v = z', 'z', options);
      const pairs = [...violationsOf(edges, list)].map(
        ({ from, to, constraint }) =>
          `constraints:${list.indexOf(constraint) + 1}\\).* from "${from}" to "${to}"`,
      );
      seen.add(pairs.length === 0);
      if (pairs.length === 0) expect(run).not.toThrow();
      else expect(run).toThrow(new RegExp(pairs.join('|')));
    }),
    runs(40),
  );
  expect(seen.size).toBe(2);
});

test('a check that held under one meaning of a predicate is made again under another', () => {
  const database = Graph.from([['x', 'a', 'y']]);
  const run = (labels) => () =>
    answerWithDatabase(Graph.from([]), database, 'v = z', 'z', {
      constraints: 'a <= [p]',
      predicates: parsePredicates(`p = ${labels}`),
    });
  expect(run('a|b')).not.toThrow();
  expect(run('b|c')).toThrow('the database violates a <= [p]');
});

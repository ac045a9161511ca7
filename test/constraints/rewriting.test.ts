import fc from 'fast-check';
import { expect, test } from 'vitest';
import { answer, answerWithDatabase, Graph, materialize, rewrite } from '../../src/index.js';
import { METHODS } from '../../src/rewriting/methods.js';
import { edgeLists, paths, viewLists } from '../support/arbitraries.js';
import { runs } from '../support/property-runs.js';
import { lines, referencePairs, satisfies, wordsUpTo } from '../support/reference.js';
import {
  constraintLists,
  descendants,
  expansions,
  finiteViews,
  pathOfWord,
  spells,
} from '../support/words.js';

const ERICSSON = `
canada/products/"mobile systems"/"mobile internet" = canada/"mobile internet"
italy/technologie/bluetooth/"white papers" = canada/technology/bluetooth/"white papers"`;

test.each([
  [
    '_*/canada/"mobile internet"/"white papers"',
    '_*/canada/products/"mobile systems"/"mobile internet"/"white papers"',
    'V+',
  ],
  ['canada/technology/bluetooth/"white papers"', 'italy/technologie/bluetooth/"white papers"', 'V'],
])(
  'the Ericsson query %s has a rewriting only under the constraints',
  (query, view, expression) => {
    expect(rewrite(`V = ${view}`, query).expression()).toBeNull();
    const rewriting = rewrite(`V = ${view}`, query, { constraints: ERICSSON });
    expect(rewriting.expression()).toBe(expression);
    expect(rewriting.exactness()).toEqual({ verdict: 'yes' });
    expect(rewriting.caveat()).toBeNull();
  },
);

test('where saturation does not end, the rewriting is sound and says so', () => {
  const options = { constraints: 'a/b = b/a', searchSteps: 20_000 };
  const rewriting = rewrite('v = b/a\nw = a', '(a/b)*', options);
  expect(rewriting.expression()).toBe('v*');
  expect(rewriting.caveat()).toMatch(
    /may not be maximal, because a\/b = b\/a \(constraints:1\) overlaps itself/,
  );
  expect(answer(Graph.from([]), 'v = b/a', '(a/b)*', options).caveat).toBe(rewriting.caveat());
  expect(rewrite('v = b/a', '(a/b)*', { ...options, partial: true }).expression()).toMatch(/v/);
});

const LETTERS = ['a', 'b'];
const queries = paths({ labels: LETTERS, depth: 2 });
/** Under these a word has few descendants, so a search is a decision. */
const shortening = constraintLists(LETTERS, { most: 2 }).map((list) =>
  list.map((one) => ({ ...one, right: one.right.slice(0, one.left.length) })),
);

test('a rewriting has only good words, and with no caveat all of them; a partial one the optimal ones', () => {
  fc.assert(
    fc.property(
      shortening,
      finiteViews(LETTERS, { most: 2 }),
      queries,
      (constraints, views, query) => {
        const below = (word) => descendants(word, constraints, word.length);
        const isGood = (word) =>
          expansions(word, views).every((one) => below(one).some((end) => satisfies(query, end)));
        const standsFor = (run, view) => below(run).some((end) => satisfies(view.path, end));
        const runsOf = (word) =>
          word.flatMap((_, at) =>
            word.slice(at).map((_, last) => [at, word.slice(at, at + last + 1)]),
          );
        const canImprove = (word) =>
          runsOf(word).some(([at, run]) =>
            views.some(
              (view) => standsFor(run, view) && isGood(word.toSpliced(at, run.length, view.name)),
            ),
          );
        for (const partial of [false, true]) {
          const rewriting = rewrite(views, query, { constraints, partial, searchSteps: 20_000 });
          const expression = rewriting.expression();
          const words = wordsUpTo(
            [...(partial ? LETTERS : []), ...views.map((view) => view.name)],
            3,
          );
          const found = words.filter((word) => spells(expression, word));
          if (rewriting.caveat()) expect(found.filter((word) => !isGood(word))).toEqual([]);
          else
            expect(found).toEqual(
              words.filter((word) => isGood(word) && !(partial && canImprove(word))),
            );
        }
      },
    ),
    runs(15),
  );
});

const violations = (edges, { left, right }) => {
  const allowed = new Set(lines(referencePairs(edges, pathOfWord(right))));
  return referencePairs(edges, pathOfWord(left)).filter((pair) => !allowed.has(pair.join('\t')));
};

/** Adds edges until the constraints hold. A new path goes straight to its target and loops there. */
function chase(edges, constraints) {
  for (const constraint of constraints) {
    const [pair] = violations(edges, constraint);
    if (!pair) continue;
    const added = constraint.right.map((label, at) => [pair[at === 0 ? 0 : 1], label, pair[1]]);
    return chase([...edges, ...added], constraints);
  }
  return edges;
}

test('on a database that satisfies the constraints, views give true answers, and with it all', () => {
  const databases = edgeLists({ labels: LETTERS, most: 7 });
  const views = viewLists({ labels: LETTERS, depth: 1 });
  fc.assert(
    fc.property(
      databases,
      constraintLists(LETTERS, { most: 2 }),
      views,
      queries,
      (some, constraints, list, query) => {
        const edges = chase(some, constraints);
        const database = Graph.from(edges);
        const viewgraph = materialize(database, list);
        const wanted = lines(referencePairs(edges, query));
        const options = { constraints, searchSteps: 5000 };
        expect(lines(answerWithDatabase(viewgraph, database, list, query, options))).toEqual(
          wanted,
        );
        for (const method of METHODS) {
          const found = lines(answer(viewgraph, list, query, { ...options, method }));
          expect(wanted).toEqual(expect.arrayContaining(found));
        }
      },
    ),
    runs(15),
  );
});

test('a database is refused just when it violates a constraint, and the pair named does', () => {
  fc.assert(
    fc.property(
      edgeLists({ labels: LETTERS }),
      constraintLists(LETTERS, { most: 1 }),
      (edges, constraints) => {
        const database = Graph.from(edges);
        const run = () =>
          answerWithDatabase(Graph.from([]), database, 'v = z', 'z', { constraints });
        const pairs = violations(edges, constraints[0]).map(
          ([from, to]) => `from "${from}" to "${to}"`,
        );
        if (pairs.length === 0) expect(run).not.toThrow();
        else expect(run).toThrow(new RegExp(pairs.join('|')));
      },
    ),
    runs(20),
  );
});

test('an equality is checked both ways', () => {
  const database = Graph.from([['x', 'b', 'y']]);
  expect(() =>
    answerWithDatabase(database, database, 'v = a', 'a', { constraints: 'a = b' }),
  ).toThrow('the database violates a = b (constraints:1): b leads from "x" to "y", but a does not');
});

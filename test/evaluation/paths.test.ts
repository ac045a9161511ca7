import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Alphabet } from '../../src/automata/alphabet.js';
import { compile } from '../../src/automata/compile.js';
import { forEachMove } from '../../src/automata/nfa.js';
import { Budget } from '../../src/budget.js';
import {
  answer,
  answerWithDatabase,
  evaluate,
  Graph,
  parsePath,
  rewrite,
} from '../../src/index.js';
import { METHODS } from '../../src/rewriting/methods.js';
import { edgeLists, LABELS, paths, viewLists } from '../support/arbitraries.js';
import { lines, nfaAccepts, nodesOf, reach } from '../support/reference.js';

/** Lengths by levels: the pairs (state, node) after 0, 1, 2, … steps, over a plain list of edges. */
function referenceOf(edges, path) {
  const alphabet = new Alphabet([path]);
  const nfa = compile(path, alphabet, new Budget());
  const steps = edges.flatMap(([source, label, target]) => [
    [source, alphabet.symbolOf(label, false), target],
    [target, alphabet.symbolOf(label, true), source],
  ]);
  const moves = nfa.accepting.map(() => []);
  forEachMove(nfa, (from, symbol, to) => moves[from].push([symbol, to]));
  function distance(source, target) {
    const seen = new Map([[`0 ${source}`, [0, source, 0]]]);
    for (const [state, node, length] of seen.values()) {
      if (nfa.accepting[state] && node === target) return length;
      for (const [symbol, to] of moves[state]) {
        for (const [, , next] of steps.filter((step) => step[0] === node && step[1] === symbol)) {
          if (!seen.has(`${to} ${next}`)) seen.set(`${to} ${next}`, [to, next, length + 1]);
        }
      }
    }
    return undefined;
  }
  function expectShortest({ source, target, path: taken }) {
    let at = source;
    for (const { label, inverse, node } of taken) {
      const edge = inverse ? [node, label, at] : [at, label, node];
      if (!edges.some((known) => known.join() === edge.join())) expect.fail(`no edge ${edge}`);
      at = node;
    }
    const word = taken.map(({ label, inverse }) => alphabet.symbolOf(label, inverse));
    const found = [at, nfaAccepts(nfa, word), taken.length];
    expect(found.join()).toBe([target, true, distance(source, target)].join());
  }
  return { distance, expectShortest };
}

const anyPath = paths({ open: true, twoWay: true });
const anyEdges = edgeLists({ labels: [...LABELS, 'unmentioned'] });
const someEnds = fc.option(fc.array(fc.constantFrom('1', '2', '3', '4', '5', 'absent')), {
  nil: undefined,
  freq: 3,
});

function wantedPairs(edges, path, { sources, targets }) {
  const all = new Set([...nodesOf(edges), ...(targets ?? [])]);
  return [...(sources ? new Set(sources) : all)].flatMap((source) =>
    [...reach(edges, path, new Set([source]))]
      .filter((target) => targets?.includes(target) ?? true)
      .map((target) => [source, target]),
  );
}

const pairsOf = (found) => found.map(({ source, target }) => [source, target]);
const ascending = (numbers) => numbers.toSorted((left, right) => left - right);

test('any sources and targets give their pairs, each with a shortest path', () => {
  fc.assert(
    fc.property(anyEdges, anyPath, someEnds, someEnds, (edges, path, sources, targets) => {
      const wanted = wantedPairs(edges, path, { sources, targets });
      const answers = evaluate(Graph.from(edges), path, { sources, targets });
      const found = [...answers.paths()];
      expect([lines(answers), lines(pairsOf(found)), lines(batchPairs(answers))]).toEqual(
        Array(3).fill(lines(wanted)),
      );
      expect(answers.count()).toBe(wanted.length);
      const { expectShortest } = referenceOf(edges, path);
      for (const pair of found) expectShortest(pair);
      for (const [source, target] of ['1 1', '1 2', '3 2', 'absent absent'].map((pair) =>
        pair.split(' '),
      )) {
        const taken = answers.pathBetween(source, target);
        const isPair = lines(wanted).includes(`${source}\t${target}`);
        expect([taken !== undefined, answers.has(source, target)]).toEqual([isPair, isPair]);
        if (taken) expectShortest({ source, target, path: taken });
      }
    }),
    { numRuns: 300 },
  );
});

function batchPairs(answers) {
  const pairs = [];
  for (const { groups, targets } of answers.batches()) {
    for (let at = 0; at < groups.length; at += 3) {
      for (const target of targets.subarray(groups[at + 1], groups[at + 2])) {
        pairs.push([answers.nameOf(groups[at]), answers.nameOf(target)]);
      }
    }
  }
  return pairs;
}

test('a limit gives that many pairs, and with fixed ends the nearest, in order', () => {
  const limits = fc.integer({ min: 0, max: 12 });
  fc.assert(
    fc.property(
      anyEdges,
      anyPath,
      someEnds,
      someEnds,
      limits,
      (edges, path, sources, targets, limit) => {
        const wanted = wantedPairs(edges, path, { sources, targets });
        const answers = evaluate(Graph.from(edges), path, { sources, targets, limit });
        const { distance } = referenceOf(edges, path);
        const lengths = (pairs) => pairs.map((pair) => distance(...pair));
        const nearest = ascending(lengths(wanted)).slice(0, limit);
        expect(answers.count()).toBe(nearest.length);
        for (const found of [[...answers], pairsOf([...answers.paths()])]) {
          expect(new Set(lines(found)).size).toBe(nearest.length);
          expect(lines(wanted)).toEqual(expect.arrayContaining(lines(found)));
          if (sources || targets) expect(lengths(found)).toEqual(nearest);
        }
      },
    ),
    { numRuns: 200 },
  );
});

test('over views, every method gives shortest paths of the rewriting', () => {
  const ends = fc.constantFrom({}, { from: '1' }, { to: '1' });
  const viewEdges = edgeLists({ labels: ['v1', 'v2'], nodes: 4, most: 8 });
  const views = viewLists({ most: 2, depth: 1, labels: ['a', 'b'], twoWay: true });
  const queries = fc.constantFrom('(a|b)*', 'a+/b?', '(a|^b)+', '(a/b)*/^a?');
  fc.assert(
    fc.property(viewEdges, views, queries, ends, (edges, views, query, ends) => {
      const expression = rewrite(views, query).expression();
      fc.pre(expression !== null);
      const { expectShortest } = referenceOf(edges, parsePath(expression));
      const graph = Graph.from(edges);
      for (const method of METHODS) {
        const found = [...answer(graph, views, query, { method, ...ends }).paths()];
        expect(lines(pairsOf(found))).toEqual(lines(evaluate(graph, expression, ends)));
        for (const pair of found) expectShortest(pair);
      }
    }),
    { numRuns: 40 },
  );
});

test('with a database, a path has both views and labels', () => {
  const database = Graph.from(['1 a 2', '2 a 3', '3 b 4'].map((edge) => edge.split(' ')));
  const viewgraph = Graph.from([
    ['1', 'v', '3'],
    ['1', 'unknown', '4'],
  ]);
  expect(answerWithDatabase(viewgraph, database, 'v = a/a', 'a/a/_').pathBetween('1', '4')).toEqual(
    [
      { label: 'v', inverse: false, node: '3' },
      { label: 'b', inverse: false, node: '4' },
    ],
  );
  expect(answerWithDatabase(viewgraph, database, 'v = a/a', '_').has('1', '4')).toBe(false);
});

test('from adds to sources, which may be readable only once', () => {
  const graph = Graph.from(['1 a 2', '2 a 3', '3 a 4'].map((edge) => edge.split(' ')));
  const answers = evaluate(graph, 'a', { from: '1', sources: ['3'].values() });
  expect([answers.count(), lines(answers)]).toEqual([2, ['1\t2', '3\t4']]);
});

test.each([
  [{ sources: 'ab' }, /`sources` is a list of names/],
  [{ targets: [1] }, /name is a string, not the number 1/],
  [{ limit: -1 }, /`limit` is a whole number/],
  [{ limit: 1.5 }, /`limit` is a whole number/],
])('%j is refused', (options, message) => {
  expect(() => evaluate(Graph.from([]), 'a', options)).toThrow(message);
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { countLiveStates } from '../../src/automata/dfa.js';
import { minimize } from '../../src/automata/minimize.js';
import { Budget } from '../../src/budget.js';
import { answer, Graph, parsePath, parseViews } from '../../src/index.js';
import { METHODS } from '../../src/rewriting/methods.js';
import { rewritingProblem } from '../../src/rewriting/problem.js';
import { prunedRewritingDfa, rewritingDfa } from '../../src/rewriting/rewriting-dfa.js';
import { viewAutomaton } from '../../src/rewriting/view-automaton.js';
import { viewAutomatonByPairs } from '../../src/rewriting/view-automaton-by-pairs.js';
import { edgeLists, LABELS, paths, viewLists } from '../support/arbitraries.js';
import { runs } from '../support/property-runs.js';
import { lines, nodesOf, reach } from '../support/reference.js';

const budget = new Budget();
const problemOf = (query, views) => rewritingProblem(query, views, {}, budget);

/**
 * From the definition: (x, y) is an answer if some viewgraph path from x to y has only good
 * expansions. The states that the expansions reach in A are found by evaluating each view on A,
 * read as a graph.
 */
function referenceAnswers(viewEdges, views, query) {
  const { goodWords, alphabet } = problemOf(query, views);
  const moves = [...goodWords.accepting.keys()].flatMap((state) =>
    [...LABELS, 'unmentioned'].map((label) => {
      const cell = state * goodWords.symbolCount + alphabet.symbolOf(label, false);
      return [state, label, goodWords.next[cell]];
    }),
  );
  return nodesOf(viewEdges).flatMap((source) => {
    const seen = new Map([[`${source}:0`, [source, new Set([0])]]]);
    const targets = new Set();
    for (const [node, states] of seen.values()) {
      if ([...states].every((state) => goodWords.accepting[state])) targets.add(node);
      for (const [, name, to] of viewEdges.filter((edge) => edge[0] === node)) {
        const view = views.find((candidate) => candidate.name === name);
        const after = view && reach(moves, view.path, states);
        if (after) seen.set(`${to}:${[...after].sort()}`, [to, after]);
      }
    }
    return [...targets].map((target) => [source, target]);
  });
}

const anyQuery = paths({ open: true });
const anyViews = viewLists({ open: true });

test('every method gives the answers of the definition, with free and fixed ends', () => {
  fc.assert(
    fc.property(
      edgeLists({ labels: ['v1', 'v2', 'v3'] }),
      anyViews,
      anyQuery,
      (edges, views, query) => {
        fc.pre(edges.some((edge) => edge[2] === '1'));
        const wanted = referenceAnswers(edges, views, query);
        for (const method of METHODS) {
          const found = (ends) =>
            lines(answer(Graph.from(edges), views, query, { method, ...ends }));
          expect(found({})).toEqual(lines(wanted));
          expect(found({ from: '1' })).toEqual(lines(wanted.filter((pair) => pair[0] === '1')));
          expect(found({ to: '1' })).toEqual(lines(wanted.filter((pair) => pair[1] === '1')));
        }
      },
    ),
    runs(30),
  );
});

test('both ways to B agree, and pruning C loses no live state', () => {
  fc.assert(
    fc.property(paths({ depth: 4, open: true }), viewLists({ depth: 3 }), (query, views) => {
      const problem = problemOf(query, views);
      fc.pre(problem.goodWords.stateCount < 60);
      const b = viewAutomaton(problem, budget);
      expect(b).toEqual(viewAutomatonByPairs(problem, budget));
      const [plain, pruned] = [rewritingDfa(b, budget), prunedRewritingDfa(b, budget)];
      expect(countLiveStates(pruned)).toBe(countLiveStates(plain));
      expect(minimize(pruned, budget)).toEqual(minimize(plain, budget));
    }),
    runs(30),
  );
});

test.each([31, 32, 33, 63, 64, 65, 129])('bitvectors of %i states', (states) => {
  const query = parsePath(`a{${states - 5},${states - 2}}`);
  const views = parseViews('v1 = a\nv2 = a|a/a');
  expect(problemOf(query, views).goodWords.stateCount).toBe(states);
  const edges = Array.from({ length: states + 3 }, (_, node) => [
    `${node}`,
    node % Math.ceil(states / 3) === 2 ? 'v2' : 'v1',
    `${node + 1}`,
  ]);
  const wanted = lines(referenceAnswers(edges, views, query));
  expect(wanted.length).toBeGreaterThan(0);
  for (const method of METHODS) {
    expect(lines(answer(Graph.from(edges), views, query, { method }))).toEqual(wanted);
  }
});

test.each(METHODS)('%s keeps the trap state: a|b does not rewrite a', (method) => {
  expect(answer(Graph.from([['x', 'v', 'y']]), 'v = a|b', 'a', { method }).count()).toBe(0);
});

test('a merely complete view is not used', () => {
  const viewgraph = Graph.from([['x', 'v', 'y']]);
  expect(answer(viewgraph, 'exact v = a', 'a').count()).toBe(1);
  expect(answer(viewgraph, 'complete v = a', 'a').count()).toBe(0);
});

test('a view with an empty language is refused by name', () => {
  expect(() => answer(Graph.from([]), 'v = a\nw = [a & b]', 'a')).toThrow(/view w is empty/);
});

test('the lazy methods answer the exponential family at n = 64, where C does not fit', () => {
  const views = 'v1 = a|c\nv2 = b';
  const query = '(a|b)*/(c/((a|b|c){0,62}|(a|b|c){64,}))?';
  const word = Array.from({ length: 80 }, (_, index) => (index % 3 === 0 ? 'v1' : 'v2'));
  const chain = Graph.from(word.map((view, index) => [`${index}`, view, `${index + 1}`]));
  let wanted = 0;
  for (let to = 0; to <= 80; to++) {
    for (let from = 0; from <= to; from++)
      wanted += Number(to - from < 64 || word[to - 64] !== 'v1');
  }
  const count = (method) => answer(chain, views, query, { method, memoryBytes: 2 ** 24 }).count();
  expect([count('auto'), count('bit-nfa')]).toEqual([wanted, wanted]);
  expect(() => count('dfa')).toThrow(expect.objectContaining({ limit: 'memory' }));
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Budget } from '../../src/budget.js';
import { evaluatePath } from '../../src/evaluation/evaluate.js';
import { evaluate, Graph, materialize, parsePath } from '../../src/index.js';
import { edgeLists, LABELS, paths, viewLists } from '../support/arbitraries.js';
import { lines, reach, referencePairs } from '../support/reference.js';

const anyPath = paths({ open: true, twoWay: true });
const anyEdges = edgeLists({ labels: [...LABELS, 'unmentioned'] });

function expectEveryStrategyRight(edges, path) {
  const wanted = lines(referencePairs(edges, path));
  const answers = evaluatePath(Graph.from(edges), path, {}, new Budget());
  for (const strategy of ['choose', 'search', 'blocks']) {
    answers.strategy = strategy;
    expect(lines(answers).join()).toBe(wanted.join());
    expect(answers.count()).toBe(wanted.length);
  }
}

test('all pairs are those of the definition, by every strategy', () => {
  fc.assert(fc.property(anyEdges, anyPath, expectEveryStrategyRight), { numRuns: 400 });
});

test('so they are with more sources than a block has lanes', () => {
  const queries = fc.constantFrom('(a|b)+', 'a*/^b/c?', '_*', '(a/b|c)*/a').map(parsePath);
  const edges = edgeLists({ nodes: 400, most: 900 }).filter((list) => list.length > 400);
  fc.assert(fc.property(edges, queries, expectEveryStrategyRight), { numRuns: 6 });
});

test('a fixed end gives the pairs with that end, even if the graph lacks it', () => {
  const end = fc.constantFrom('1', '2', '3', 'absent');
  fc.assert(
    fc.property(anyEdges, anyPath, end, end, (edges, path, from, to) => {
      const graph = Graph.from(edges);
      const targets = [...reach(edges, path, new Set([from]))];
      const sources = [...reach(edges, path, new Set([to]), {}, true)];
      const joined = targets.includes(to);
      expect(lines(evaluate(graph, path, { from }))).toEqual(
        lines(targets.map((node) => [from, node])),
      );
      expect(lines(evaluate(graph, path, { to }))).toEqual(
        lines(sources.map((node) => [node, to])),
      );
      expect([...evaluate(graph, path, { from, to })]).toEqual(joined ? [[from, to]] : []);
      expect(evaluate(graph, path, { to }).count()).toBe(sources.length);
      expect(evaluate(graph, path, { from }).has(from, to)).toBe(joined);
      expect(evaluate(graph, path).has(from, to)).toBe(joined && graph.hasNode(from));
    }),
    { numRuns: 400 },
  );
});

test('two iterations can be interleaved', () => {
  const graph = Graph.from(
    Array.from({ length: 40 }, (_, node) => [`${node}`, 'a', `${node + 1}`]),
  );
  let count = 0;
  for (const [source, target] of evaluate(graph, 'a+')) {
    count += Number(evaluate(graph, '^a+').has(target, source));
  }
  expect(count).toBe((40 * 41) / 2);
});

test('the viewgraph has every pair of every view', () => {
  fc.assert(
    fc.property(anyEdges, viewLists({ open: true, twoWay: true }), (edges, views) => {
      const wanted = views.flatMap(({ name, path }) =>
        referencePairs(edges, path).map(([source, target]) => [source, name, target]),
      );
      expect([...materialize(Graph.from(edges), views).edges()].sort()).toEqual(wanted.sort());
    }),
  );
});

test('without the empty word, a view keeps only the loops that a cycle gives', () => {
  const graph = Graph.from([
    ['1', 'a', '1'],
    ['2', 'a', '3'],
    ['4', 'b', '5'],
  ]);
  const viewgraph = materialize(graph, 'v = a*', { emptyWord: false });
  expect([...viewgraph.edges()].map(String)).toEqual(['1,v,1', '2,v,3']);
  expect(['3', '4'].map((node) => viewgraph.hasNode(node))).toEqual([true, false]);
});

test('a product past the memory or the time limit is a typed error', () => {
  const ring = Graph.from(
    Array.from({ length: 3000 }, (_, node) => [`${node}`, 'a', `${(node + 1) % 3000}`]),
  );
  const count = (limits) => () => evaluate(ring, 'a{5000}', limits).count();
  expect(count({ memoryBytes: 2 ** 23 })).toThrow(expect.objectContaining({ limit: 'memory' }));
  expect(count({ timeoutSeconds: 0.001 })).toThrow(expect.objectContaining({ limit: 'time' }));
  expect(evaluate(ring, 'a{5}').count()).toBe(3000);
});

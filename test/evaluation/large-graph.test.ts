// The kernel reads ahead and reorders its queue only on a graph that is too large for the cache.
import { expect, test } from 'vitest';
import { between, randomStream } from '../../generators/random.js';
import { EdgeList } from '../../src/graph/edges/edge-list.js';
import { evaluate, Graph } from '../../src/index.js';

const NODES = 140_000;

const random = randomStream(1, 1, 'large graph');
const successors = Array.from({ length: NODES }, () =>
  Array.from({ length: 3 }, () => between(random, 0, NODES - 1)),
);
const edges = new EdgeList();
for (const [node, [one, other, third]] of successors.entries()) {
  edges.add(node, 0, one);
  edges.add(node, 0, other);
  edges.add(node, 1, third);
}
const graph = Graph.fromNumbers({ size: NODES, nameOf: String, idOf: Number }, ['a', 'b'], edges);

test('a search gives each node once, and the nearest first', () => {
  const distances = new Map([[0, 0]]);
  for (const [node, distance] of distances) {
    for (const next of successors[node]) {
      if (!distances.has(next)) distances.set(next, distance + 1);
    }
  }
  const found = [...evaluate(graph, '(a|b)*', { from: '0' })].map(([, node]) => Number(node));
  expect(new Set(found).size).toBe(distances.size);
  expect(found.map((node) => distances.get(node)).join()).toBe([...distances.values()].join());
});

test('all pairs are counted', () => {
  const ends = successors.map(
    ([one, other]) => new Set([successors[one][2], successors[other][2]]),
  );
  expect(evaluate(graph, 'a/b').count()).toBe(ends.reduce((sum, { size }) => sum + size, 0));
});

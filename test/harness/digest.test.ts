import fc from 'fast-check';
import { expect, test } from 'vitest';
import { digestOfAnswers, digestOfGraph } from '../../experiments/measure/digest.js';
import { evaluate, Graph } from '../../src/index.js';

const node = fc.constantFrom('n1', 'n2', 'n3');
const edges = fc.array(fc.tuple(node, fc.constantFrom('a', 'b'), node), { maxLength: 3 });
const asSet = (rows) => [...new Set(rows.map(String))].sort().join(' ');

test('digests are equal just when the sets are, however the nodes are numbered', () => {
  fc.assert(
    fc.property(edges, edges, (some, more) => {
      const lists = [some, [...more, ...some.toReversed()]];
      const graphs = lists.map((list) => Graph.from(list));
      const answers = graphs.map((graph) => evaluate(graph, 'a+'));
      const digests = answers.map((pairs, side) => digestOfAnswers(pairs.batches(), graphs[side]));
      expect(digests[0] === digests[1]).toBe(asSet([...answers[0]]) === asSet([...answers[1]]));
      expect(digestOfGraph(graphs[0]) === digestOfGraph(graphs[1])).toBe(
        asSet(lists[0]) === asSet(lists[1]),
      );
    }),
  );
});

test('swapping the targets of two pairs changes the digest', () => {
  const digest = (...targets) =>
    digestOfGraph(Graph.from(targets.map((target, at) => [`s${at}`, 'a', target])));
  expect(digest('x', 'y')).not.toBe(digest('y', 'x'));
});

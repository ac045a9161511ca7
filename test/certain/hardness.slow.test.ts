import fc from 'fast-check';
import { expect, test } from 'vitest';
import { certainAnswers, findCounterexample, Graph } from '../../src/index.js';
import { colouringInstance } from './instances.js';

test('a pair is certain just when a graph has no 3-colouring', async () => {
  const vertices = [0, 1, 2, 3, 4, 5];
  const allEdges = vertices.flatMap((x) => vertices.slice(0, x).map((y) => [x, y]));
  const colourings = Array.from({ length: 3 ** 6 }, (_, code) => code.toString(3).padStart(6, '0'));
  const outcomes = new Set();
  const property = fc.asyncProperty(fc.subarray(allEdges, { minLength: 7 }), async (edges) => {
    const colourable = colourings.some((colours) =>
      edges.every(([x, y]) => colours[x] !== colours[y]),
    );
    outcomes.add(colourable);
    const { viewEdges, views, query } = colouringInstance(edges);
    for (const domain of ['open', 'closed']) {
      const { answers } = await certainAnswers(Graph.from(viewEdges), views, query, { domain });
      expect(answers.has('start', 'end')).toBe(!colourable);
    }
    const { database } = await findCounterexample(Graph.from(viewEdges), views, query, [
      'start',
      'end',
    ]);
    if (colourable) expectProperColouring(database, edges);
    else expect(database).toBeUndefined();
  });
  await fc.assert(property, { numRuns: 25 });
  expect(outcomes.size).toBe(2);
});

test('the solver finds a colouring that sample databases do not', async () => {
  // Vertex x may have colour x mod 3, and there are enough edges that little else fits.
  const vertex = fc.noBias(fc.nat(59));
  const edges = fc.sample(fc.tuple(vertex, vertex), 220).filter(([x, y]) => x % 3 !== y % 3);
  const { viewEdges, views, query } = colouringInstance(edges);
  const graph = Graph.from(viewEdges);
  expect((await certainAnswers(graph, views, query)).answers.count()).toBe(0);
  expectProperColouring(
    (await findCounterexample(graph, views, query, ['start', 'end'])).database,
    edges,
  );
});

function expectProperColouring(database, edges) {
  const loops = [...database.edges()].filter(([source, , target]) => source === target);
  const colourOf = Object.fromEntries(loops);
  for (const [x, y] of edges) expect(colourOf[x]).not.toBe(colourOf[y]);
}

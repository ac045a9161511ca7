import { expect, test } from 'vitest';
import { loadConfig } from '../../experiments/config.js';
import { generateQuestion, generateSet } from '../../generators/index.js';
import { generateViewExpression } from '../../generators/query.js';
import { randomStream } from '../../generators/random.js';
import { answer, evaluate, Graph, printPath } from '../../src/index.js';
import { printViews } from '../../src/paths/views.js';
import { tinyConfig } from '../support/runs.js';

const SETS = [1, 2, 3, 4, 5, 6, 7, 8];
const paper = loadConfig();
const textOf = ({ views, query }) => printViews(views) + printPath(query);

test('a set depends on the seed and its number, and on no other set', () => {
  const text = (seed, set) => textOf(generateQuestion({ ...paper, seed }, set));
  const all = [text(1, 1), text(1, 11), text(11, 1), text(1, 2), text(2, 1)];
  expect(new Set(all).size).toBe(5);
  expect(text('1', 11)).toBe(all[1]);
});

test('a default set has 40 views and more than 10,000 nodes', () => {
  const { views, viewgraph } = generateSet(paper, 1);
  expect(views).toHaveLength(40);
  expect(viewgraph.nodeCount).toBeGreaterThan(10_000);
});

test.each(SETS)('set %i fits the DataGuide and its own views', (set) => {
  const config = tinyConfig();
  const { views, query, database, viewgraph } = generateSet(config, set);
  const guide = Object.entries(config.dataGuide).flatMap(([from, { edges }]) =>
    Object.entries(edges).map(([label, to]) => [from, label, to]),
  );
  const twoSteps = (graph) =>
    graph.labels
      .flatMap((x) => graph.labels.map((y) => `${x}/${y}`))
      .filter((word) => evaluate(graph, word).count() > 0);
  expect(twoSteps(Graph.from(guide))).toEqual(expect.arrayContaining(twoSteps(database)));

  expect(viewgraph.nodeCount).toBeGreaterThan(config.viewgraph.nodes);
  const apart = (answers) =>
    [...answers]
      .filter(([x, y]) => x !== y)
      .map(String)
      .sort();
  for (const { name, path } of views) {
    expect(apart(evaluate(viewgraph, name))).toEqual(apart(evaluate(database, path)));
  }
  // On a node with a loop for every view, any word of the rewriting gives an answer.
  const loops = Graph.from(views.map(({ name }) => ['x', name, 'x']));
  expect(answer(loops, views, query).count()).toBe(1);
});

test('expressions over the views have every length up to 10, operators counted', () => {
  const { views } = generateQuestion(paper, 1);
  const lengths = Array.from({ length: 300 }, (_, set) => {
    const expression = generateViewExpression(views, paper.query, randomStream(1, set, 'query'));
    return printPath(expression).match(/v\d+|[*|/]/g).length;
  });
  expect(Math.max(...lengths)).toBe(10);
  expect(lengths).toEqual(expect.arrayContaining([3, 4, 5, 6, 7, 8, 9]));
});

test('inverse steps appear only when asked for', () => {
  expect(textOf(generateQuestion(paper, 1))).not.toContain('^');
  expect(textOf(generateQuestion(tinyConfig({ views: { inverseProbability: 0.3 } }), 1))).toContain(
    '^',
  );
});

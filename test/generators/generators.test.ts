import { expect, test } from 'vitest';
import { loadConfig } from '../../experiments/config.js';
import { generateQuestion, generateSet } from '../../generators/index.js';
import { generateViewExpression } from '../../generators/query.js';
import { randomStream } from '../../generators/random.js';
import {
  queryOfAutomaton,
  randomAutomaton,
  TABAKOV_VARDI_DEFAULTS,
} from '../../generators/tabakov-vardi.js';
import { Alphabet } from '../../src/automata/alphabet.js';
import { compile } from '../../src/automata/compile.js';
import { determinize } from '../../src/automata/determinize.js';
import { minimize } from '../../src/automata/minimize.js';
import { Budget } from '../../src/budget.js';
import { answer, evaluate, Graph, parsePath, printPath } from '../../src/index.js';
import { inverse, label, sequence } from '../../src/paths/path.js';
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

const randomQuery = (changes, set) =>
  randomAutomaton({ ...TABAKOV_VARDI_DEFAULTS, ...changes }, randomStream(1, set, 'query'));

test.each(SETS)('random automaton %i has the moves and accepting states asked for', (set) => {
  const { accepting, moves } = randomQuery({ states: 12, density: 1.5, labels: 3 }, set);
  const named = moves.map(([from, path, to]) => `${printPath(path)} ${from} ${to}`);
  expect(new Set(named).size).toBe(3 * 18);
  for (const name of 'abc') {
    expect(named.filter((move) => move.startsWith(name))).toHaveLength(18);
    expect(named.some((move) => move.startsWith(`${name} 0 `))).toBe(true);
  }
  expect([accepting[0], accepting.filter(Boolean).length]).toEqual([true, 6]);
});

test.each(SETS)('random query %i has the same words as an automaton and as text', (set) => {
  const query = queryOfAutomaton(randomQuery({ states: 6 }, set));
  const written = parsePath(printPath(query));
  for (const use of [(path) => path, (path) => sequence([label('a'), inverse(path)])]) {
    const alphabet = new Alphabet([use(query)]);
    const [one, other] = [query, written].map((path) => {
      const nfa = compile(use(path), alphabet, new Budget());
      return minimize(determinize(nfa, 'testing', new Budget()), new Budget());
    });
    expect(one).toEqual(other);
  }
});

test('a random query whose expression is too long to write is still answered', () => {
  const tabakovVardi = { ...TABAKOV_VARDI_DEFAULTS, states: 60, density: 4 };
  const { views, query, database, viewgraph } = generateSet(
    tinyConfig({ workload: { tabakovVardi } }),
    1,
  );
  expect(views).toHaveLength(6);
  expect(database.labels.toSorted()).toEqual(['a', 'b']);
  const truth = new Set([...evaluate(database, query)].map(String));
  const found = [...answer(viewgraph, views, query)].map(String);
  expect(found.length).toBeGreaterThan(viewgraph.nodeCount);
  expect(found.filter((pair) => !truth.has(pair))).toEqual([]);
});

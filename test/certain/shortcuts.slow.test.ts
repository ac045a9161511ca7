// Sound views take shortcuts that tiny inputs hardly reach. Here they are held against the one
// program for the whole viewgraph, which properties/table-1.ts holds against the definition.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Budget } from '../../src/budget.js';
import { answeringProblem } from '../../src/certain/answering-problem.js';
import { databaseOf } from '../../src/certain/database.js';
import { Folding } from '../../src/certain/private-paths/folding.js';
import { WordChoices } from '../../src/certain/private-paths/word-choices.js';
import { answer, certainAnswers, findCounterexample, Graph, parseViews } from '../../src/index.js';
import { repeat, sequence, union } from '../../src/paths/path.js';
import { edgeLists } from '../support/arbitraries.js';
import { lines, nodesOf, reach } from '../support/reference.js';
import { answersOn, isConsistent } from './databases.js';
import { finitePaths, lettersOf, loopingPaths, runs } from './instances.js';

/** It forbids only a label that nothing else uses, but a complete view turns the shortcuts off. */
const IDLE_VIEW = parseViews('complete idle = unused');

function soundInstances(twoWay, nodes, most) {
  const letters = lettersOf(['a', 'b'], twoWay);
  const viewPath = fc
    .oneof(finitePaths(letters, 1), finitePaths(letters, 2), loopingPaths(letters))
    .filter((path) => answersOn([], ['x'], path).length === 0);
  const words = fc.array(finitePaths(letters, 3, 3), { minLength: 2, maxLength: 3 }).map(union);
  return fc.record({
    views: fc
      .tuple(viewPath, viewPath, viewPath)
      .map((list) => list.map((path, at) => ({ name: `v${at}`, path, assumption: 'sound' }))),
    viewEdges: edgeLists({ labels: ['v0', 'v1', 'v2'], nodes, most }).filter(
      (edges) => edges.length > 0,
    ),
    query: fc.oneof(
      words,
      words.map((path) => repeat(path, 1, Infinity)),
      fc.tuple(words, words).map(sequence),
    ),
  });
}

async function expectAgreement(instance) {
  const { viewEdges, views, query, domain } = instance;
  const graph = Graph.from(viewEdges);
  const certain = lines((await certainAnswers(graph, views, query, { domain })).answers);
  const whole = await certainAnswers(graph, [...views, ...IDLE_VIEW], query, { domain });
  expect(certain).toEqual(lines(whole.answers));
  const [source] = viewEdges[0];
  for (const target of nodesOf(viewEdges).slice(0, 6)) {
    const pair = `${source}\t${target}`;
    const { status, database } = await findCounterexample(graph, views, query, [source, target], {
      domain,
    });
    expect(status).toBe(certain.includes(pair) ? 'certain' : 'not-certain');
    if (!database) continue;
    expect(isConsistent([...database.edges()], instance)).toBe(true);
    expect(answersOn([...database.edges()], nodesOf(viewEdges), query)).not.toContain(pair);
  }
  return certain;
}

test.each([false, true])('deciding source by source, inverse: %s', async (twoWay) => {
  let beyondRewriting = 0;
  const property = fc.asyncProperty(soundInstances(twoWay, 5, 16), async (instance) => {
    const certain = await expectAgreement({ ...instance, domain: 'open' });
    const { viewEdges, views, query } = instance;
    if (certain.length > answer(Graph.from(viewEdges), views, query).count()) beyondRewriting++;
  });
  await fc.assert(property, runs(60));
  expect(beyondRewriting).toBeGreaterThan(0);
});

test.each([false, true])('folding onto the named nodes, inverse: %s', async (twoWay) => {
  const outcomes = new Set();
  const property = fc.asyncProperty(soundInstances(twoWay, 3, 3), fc.nat(4), async (drawn, far) => {
    const { views, query } = drawn;
    const padding = Array.from({ length: far }, (_, node) => ['far', 'v0', `far${node}`]);
    const instance = {
      views,
      query,
      viewEdges: [...drawn.viewEdges, ...padding],
      domain: 'closed',
    };
    await expectAgreement(instance);
    const budget = new Budget();
    const problem = answeringProblem(Graph.from(instance.viewEdges), views, query, {}, budget);
    const nameOf = (node) => problem.nodes.nameOf(node);
    const fold = new Folding(problem, new WordChoices(problem, budget), budget).from(0);
    for (const outlook of [fold(new Map()), fold(new Map())]) {
      outcomes.add(outlook !== undefined);
      if (!outlook) continue;
      const edges = [...databaseOf(problem, outlook.paths(), 0, budget).edges()];
      expect(isConsistent(edges, instance)).toBe(true);
      const reached = [...reach(edges, query, new Set([nameOf(0)]))];
      expect(outlook.targets.map(nameOf)).toEqual(expect.arrayContaining(reached));
    }
  });
  await fc.assert(property, runs(50));
  expect(outcomes.size).toBe(2);
});

// Large viewgraphs are decided in steps: private paths, then nearby stops, each over growing areas.
// With the sizes at their least, tiny instances take every one of those steps.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Budget } from '../../../src/budget.js';
import { answeringProblem, emptyWordConflict } from '../../../src/certain/answering-problem.js';
import { Bounds } from '../../../src/certain/bounds.js';
import { databaseOf } from '../../../src/certain/database.js';
import { DatabasePlan } from '../../../src/certain/shared-paths/database-plan.js';
import {
  decideTogether,
  sharedCounterexample,
} from '../../../src/certain/shared-paths/together.js';
import { Graph } from '../../../src/index.js';
import { repeat } from '../../../src/paths/path.js';
import { lines, nodesOf } from '../../support/reference.js';
import { answersOn, inEvery, isConsistent, walkDatabases } from '../databases.js';
import { ASSUMPTIONS, finitePaths, instances, lettersOf, runs } from '../instances.js';

const LEAST = { stepsAtOnce: 0, firstArea: 1, batch: 1 };
const budget = new Budget();

export const problemOf = ({ viewEdges, views, query, domain }) =>
  answeringProblem(Graph.from(viewEdges), views, query, { domain }, budget);
export const planOf = (problem) =>
  new DatabasePlan(problem, 'certain', new Bounds(problem.nodes, {}, budget), budget);

const cases = ['open', 'closed'].flatMap((domain) => [false, true].map((way) => [domain, way]));

export function testNarrowing(share) {
  test.each(cases)(
    'every step agrees with the definition: %s, inverse: %s',
    async (domain, way) => {
      const labels = ['a', 'b'];
      const letters = lettersOf(labels, way);
      const words = finitePaths(letters, 2, 3);
      const drawn = instances({
        ...{
          domain,
          assumptions: ['sound', ...ASSUMPTIONS.arbitrary],
          labels,
          nodes: 4,
          mostPairs: 4,
        },
        viewPaths: finitePaths(letters, 2),
        queries: fc.oneof(
          words,
          words.map((path) => repeat(path, 1, Infinity)),
        ),
      }).filter((instance) => {
        const problem = problemOf(instance);
        return !emptyWordConflict(problem) && [...planOf(problem).layouts(0)].length > 1;
      });
      const property = fc.asyncProperty(drawn, async (instance) => {
        const expected = inEvery(walkDatabases(instance, letters, 2), instance);
        const problem = problemOf(instance);
        const bounds = new Bounds(problem.nodes, {}, budget);
        const consistent = await decideTogether(problem, 'certain', bounds, budget, LEAST);
        expect(consistent ? lines(bounds.proved) : 'inconsistent').toEqual(expected);
        if (!consistent) return;
        expect(bounds.open.count()).toBe(0);
        const [from, , to] = instance.viewEdges[0];
        const pair = new Bounds(problem.nodes, { from, to }, budget);
        const paths = await sharedCounterexample(problem, 0, pair, budget, LEAST);
        expect(paths === undefined).toBe(expected.includes(`${from}\t${to}`));
        if (!paths) return;
        const edges = [...databaseOf(problem, paths, 0, budget).edges()];
        expect(isConsistent(edges, instance)).toBe(true);
        const answers = answersOn(edges, nodesOf(instance.viewEdges), instance.query);
        expect(answers).not.toContain(`${from}\t${to}`);
      });
      await fc.assert(property, runs(15, share));
    },
  );
}

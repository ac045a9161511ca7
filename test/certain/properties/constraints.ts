import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  certainAnswers,
  findCounterexample,
  Graph,
  parsePath,
  possibleAnswers,
} from '../../../src/index.js';
import { lines, nodesOf } from '../../support/reference.js';
import {
  answersOn,
  closedDatabases,
  inEvery,
  isConsistent,
  namedPairs,
  walkDatabases,
} from '../databases.js';
import { ASSUMPTIONS, finitePaths, instances, runs } from '../instances.js';

const LABELS = ['a', 'b'];
const ONE_LABEL = [
  'a <= b',
  '_ <= b',
  '(a|a/a) <= b',
  'a = b',
  'a/a <= b',
  'a+ <= b',
  'a* <= b',
  'b/a <= b',
];
const ONE_WORD = [...ONE_LABEL, 'a <= b/b', 'a <= a/b', 'b? <= a/a'];
const ANY = [...ONE_WORD, 'a/a <= a', 'a/b <= a|b', 'a <= b+', 'a/b = b/a', '_ <= a|b/b'];

function holds(constraint, edges, named) {
  const [left, right] = constraint
    .split(/ <?= /)
    .map((side) => answersOn(edges, named, parsePath(side)));
  const within = (some, others) => some.every((pair) => others.includes(pair));
  return within(left, right) && (constraint.includes('<=') || within(right, left));
}

const drawn = (domain, assumptions, constraints, shape) =>
  fc.record({
    instance: instances({
      ...{ domain, assumptions, labels: LABELS, mostPairs: 4, ...shape },
      viewPaths: finitePaths(LABELS, 2),
      queries: finitePaths(LABELS, 3, 3),
    }),
    constraints: fc.constantFrom(...constraints),
  });

/** The certain pairs. Every other pair must have a counterexample that satisfies everything. */
async function explainedAnswers(instance, constraints) {
  const { viewEdges, views, query, domain } = instance;
  const inputs = [Graph.from(viewEdges), views, query];
  const decision = await certainAnswers(...inputs, { domain, constraints });
  if (decision.status !== 'decided') return decision.status;
  const certain = lines(decision.answers);
  for (const pair of namedPairs(instance)) {
    const found = await findCounterexample(...inputs, pair.split('\t'), { domain, constraints });
    expect(found.status).toBe(certain.includes(pair) ? 'certain' : 'not-certain');
    if (!found.database) continue;
    const edges = [...found.database.edges()];
    expect(isConsistent(edges, instance)).toBe(true);
    expect(holds(constraints, edges, nodesOf(viewEdges))).toBe(true);
    expect(answersOn(edges, nodesOf(viewEdges), query)).not.toContain(pair);
  }
  return certain;
}

/** Adds the right side's path wherever it is missing, round after round. Undefined if that goes on. */
function chased(constraint, start, named) {
  const sides = constraint.split(/ <?= /);
  const inclusions = constraint.includes('<=') ? [sides] : [sides, sides.toReversed()];
  const edges = [...start];
  for (let round = 0; round < 4; round++) {
    if (holds(constraint, edges, named)) return edges;
    for (const [left, right] of inclusions) {
      const joined = answersOn(edges, named, parsePath(right));
      for (const pair of answersOn(edges, named, parsePath(left))) {
        if (joined.includes(pair)) continue;
        const [from, to] = pair.split('\t');
        const word = right.split('/');
        const stops = [from, ...word.slice(1).map((_, at) => `chased${edges.length + at}`), to];
        edges.push(...word.map((label, at) => [stops[at], label, stops[at + 1]]));
      }
    }
  }
  return undefined;
}

export function testConstraints(share) {
  test('the closed domain takes any constraint, as every graph on the named nodes shows', () => {
    const cases = drawn('closed', ['sound', ...ASSUMPTIONS.arbitrary], ANY, { nodes: 2 });
    const property = fc.asyncProperty(cases, async ({ instance, constraints }) => {
      const { viewEdges, views, query, domain } = instance;
      const named = nodesOf(viewEdges);
      const databases = closedDatabases(instance, LABELS).filter((edges) =>
        holds(constraints, edges, named),
      );
      expect(await explainedAnswers(instance, constraints)).toEqual(inEvery(databases, instance));
      const possible = new Set(databases.flatMap((edges) => answersOn(edges, named, query)));
      const { status, answers } = await possibleAnswers(Graph.from(viewEdges), views, query, {
        domain,
        constraints,
      });
      expect(answers ? lines(answers) : status).toEqual(
        databases.length > 0 ? [...possible].sort() : 'inconsistent',
      );
    });
    return fc.assert(property, runs(30, share));
  });

  test.each([
    ['sound views', ['sound'], [...ONE_LABEL, 'a <= b/b']],
    ['any views', ASSUMPTIONS.arbitrary, ONE_LABEL],
  ])('the open domain with %s, against the chase of every database', (_, assumptions, some) => {
    const cases = drawn('open', assumptions, some, { nodes: 3, mostPairs: 3 });
    const property = fc.asyncProperty(cases, async ({ instance, constraints }) => {
      const named = nodesOf(instance.viewEdges);
      const databases = [...walkDatabases(instance, LABELS, 2)].map((edges) =>
        chased(constraints, edges, named),
      );
      expect(databases).not.toContain(undefined);
      const allowed = databases.filter((edges) => isConsistent(edges, instance));
      expect(await explainedAnswers(instance, constraints)).toEqual(inEvery(allowed, instance));
    });
    return fc.assert(property, runs(20, share));
  });

  test('a counterexample is finite where the chase is not', () => {
    const cases = drawn('open', ['sound'], ['a <= a/b', 'b? <= a/a'], { nodes: 3 });
    const property = fc.asyncProperty(cases, async ({ instance, constraints }) => {
      await explainedAnswers(instance, constraints);
    });
    return fc.assert(property, runs(10, share));
  });
}

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { certainAnswers, findCounterexample, Graph, possibleAnswers } from '../../../src/index.js';
import { paths } from '../../support/arbitraries.js';
import { lines, nodesOf } from '../../support/reference.js';
import {
  answersOn,
  closedDatabases,
  inEvery,
  isConsistent,
  namedPairs,
  walkDatabases,
} from '../databases.js';
import {
  ASSUMPTIONS,
  finitePaths,
  instances,
  lettersOf,
  loopingPaths,
  runs,
} from '../instances.js';

const LABELS = ['a', 'b'];

async function ask(decide, { viewEdges, views, query, domain }) {
  const decision = await decide(Graph.from(viewEdges), views, query, { domain });
  return decision.status === 'decided' ? lines(decision.answers) : decision.status;
}

/** Each pair that is not certain has a counterexample that holds up, and no other pair has one. */
async function expectCounterexamples(instance, certain) {
  const { viewEdges, views, query, domain } = instance;
  for (const pair of namedPairs(instance)) {
    const found = await findCounterexample(Graph.from(viewEdges), views, query, pair.split('\t'), {
      domain,
    });
    if (certain === 'inconsistent') expect(found.status).toBe('inconsistent');
    else expect(found.status).toBe(certain.includes(pair) ? 'certain' : 'not-certain');
    if (found.status !== 'not-certain') continue;
    const edges = [...found.database.edges()];
    expect(isConsistent(edges, instance)).toBe(true);
    expect(answersOn(edges, nodesOf(viewEdges), query)).not.toContain(pair);
  }
}

const rows = ['closed', 'open'].flatMap((domain) =>
  Object.keys(ASSUMPTIONS).flatMap((row) =>
    [false, true].map((twoWay) => ({ domain, row, twoWay })),
  ),
);

export function testTable1(share) {
  describe.each(rows)('$domain domain, $row, inverse: $twoWay', ({ domain, row, twoWay }) => {
    const letters = lettersOf(LABELS, twoWay);
    const shape = { domain, assumptions: ASSUMPTIONS[row], labels: LABELS, nodes: 3, mostPairs: 4 };
    const queries = fc.oneof(
      finitePaths(letters, 3, 4),
      paths({ labels: LABELS, depth: 2, twoWay }),
    );
    const check = (arbitrary, property) =>
      fc.assert(fc.asyncProperty(arbitrary, property), runs(40, share));

    test('certain answers hold in every database', () =>
      check(
        instances({ ...shape, viewPaths: finitePaths(letters, 2), queries }),
        async (instance) => {
          const expected = inEvery(walkDatabases(instance, letters, 2), instance);
          expect(await ask(certainAnswers, instance)).toEqual(expected);
        },
      ));

    test('possible answers hold in some database', () => {
      const finite = finitePaths(letters, 2);
      return check(
        instances({ ...shape, viewPaths: finite, queries: finite }),
        async (instance) => {
          const exists = (...demands) => !walkDatabases(instance, letters, 2, demands).next().done;
          const possible = namedPairs(instance).filter((pair) => {
            const [source, target] = pair.split('\t');
            return exists([source, instance.query, target]);
          });
          expect(await ask(possibleAnswers, instance)).toEqual(
            exists() ? possible : 'inconsistent',
          );
        },
      );
    });

    // No list of open databases is complete once a view has a loop, so the answer is held from both
    // sides: no listed database lacks a certain pair, and every other pair has a counterexample.
    test('views with loops', () => {
      const viewPaths = fc.oneof(loopingPaths(letters), finitePaths(letters, 3));
      return check(instances({ ...shape, mostPairs: 3, viewPaths, queries }), async (instance) => {
        const certain = await ask(certainAnswers, instance);
        await expectCounterexamples(instance, certain);
        const some = [];
        for (const edges of walkDatabases(instance, letters, twoWay ? 2 : 3)) {
          if (some.push(edges) === 2000) break;
        }
        if (some.length === 0) return;
        expect(certain).not.toBe('inconsistent');
        expect(inEvery(some, instance)).toEqual(expect.arrayContaining(certain));
      });
    });

    if (domain === 'open') return;

    test('any expressions, against every graph on the named nodes', () => {
      // With `_` and `!a`, b stands for the labels that no expression mentions.
      const any = paths({ labels: ['a'], depth: 2, open: true, twoWay });
      const small = { ...shape, nodes: 2, mostPairs: 8, viewPaths: any, queries: any };
      return check(instances(small), async (instance) => {
        const databases = closedDatabases(instance, LABELS);
        const certain = inEvery(databases, instance);
        const named = nodesOf(instance.viewEdges);
        const possible = new Set(
          databases.flatMap((edges) => answersOn(edges, named, instance.query)),
        );
        expect(await ask(certainAnswers, instance)).toEqual(certain);
        expect(await ask(possibleAnswers, instance)).toEqual(
          databases.length > 0 ? [...possible].sort() : 'inconsistent',
        );
        await expectCounterexamples(instance, certain);
      });
    });
  });
}

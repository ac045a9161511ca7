import fc from 'fast-check';
import { Graph } from '../../src/graph/graph.js';
import { parsePath } from '../../src/paths/parse.js';
import { repeat, sequence, union } from '../../src/paths/path.js';
import { edgeLists } from '../support/arbitraries.js';
import { lines, nodesOf } from '../support/reference.js';
import { answersOn } from './databases.js';

/** The three kinds of row in Table 1 of Calvanese et al. */
export const ASSUMPTIONS = {
  'all sound': ['sound'],
  'all exact': ['exact'],
  arbitrary: ['sound', 'exact', 'complete'],
};

/** The solver makes each run dear, so `npm test` takes a share of them. `PROPERTY_RUNS` asks for more. */
export const runs = (all, share = 1) => ({
  numRuns: Number(process.env.PROPERTY_RUNS ?? Math.ceil(all * share)),
});

export const graphOf = (text) => Graph.from(text.split(', ').map((edge) => edge.split(' ')));
export const shown = (decision) =>
  decision.status === 'decided'
    ? lines(decision.answers).join(', ').replaceAll('\t', ' ')
    : decision.status;

export const lettersOf = (labels, twoWay) =>
  twoWay ? labels.flatMap((label) => [label, `^${label}`]) : labels;

/** Unions of a few words, none longer than `length`. */
export function finitePaths(letters, length, most = 2) {
  const word = fc.oneof(
    {
      weight: 12,
      arbitrary: fc.array(fc.constantFrom(...letters), { minLength: 1, maxLength: length }),
    },
    { weight: 1, arbitrary: fc.constant([]) },
  );
  return fc
    .array(word, { minLength: 1, maxLength: most })
    .map((words) => union(words.map((each) => sequence(each.map((letter) => parsePath(letter))))));
}

/** A short word or two, then a loop. */
export function loopingPaths(letters) {
  return fc
    .tuple(finitePaths(letters, 1), finitePaths(letters, 2), fc.nat(1))
    .map(([head, loop, min]) => sequence([head, repeat(loop, min, Infinity)]));
}

/**
 * Views of a small hidden database. Pairs are left out of the sound ones and added to the complete
 * ones, and now and then to any, so that most instances are consistent and some are not.
 */
export function instances({ domain, assumptions, labels, viewPaths, queries, nodes, mostPairs }) {
  const view = fc.record({
    path: viewPaths,
    assumption: fc.constantFrom(...assumptions),
    skipped: fc.nat(5),
    added: fc.tuple(fc.nat(nodes - 1), fc.nat(nodes - 1), fc.nat(5)),
  });
  return fc
    .record({
      hidden: edgeLists({ labels, nodes, most: 4 }),
      drawn: fc.array(view, { minLength: 1, maxLength: 3, size: 'max' }),
      query: queries,
    })
    .map(({ hidden, drawn, query }) => {
      const views = drawn.map(({ path, assumption }, at) => ({ name: `v${at}`, path, assumption }));
      const viewEdges = drawn.flatMap(({ path, assumption, skipped, added: [x, y, odds] }, at) => {
        const pairs = answersOn(hidden, nodesOf(hidden), path)
          .filter((_, index) => assumption !== 'sound' || index !== skipped)
          .map((pair) => pair.split('\t'));
        if (odds === 3 || assumption === 'complete') pairs.push([`${x + 1}`, `${y + 1}`]);
        return pairs.map(([source, target]) => [source, `v${at}`, target]);
      });
      return { domain, views, viewEdges, query };
    })
    .filter(({ viewEdges }) => viewEdges.length > 0 && viewEdges.length <= mostPairs);
}

/**
 * A viewgraph in which the query joins `start` to `end` in every database just when the graph of
 * `edges` has no colouring: a database picks a colour for each vertex, and the query finds a clash.
 */
export function colouringInstance(edges, colours = ['r', 'g', 'b']) {
  return {
    views: `entry = s\nexit = f\nedge = e\ncolour = ${colours.join('|')}`,
    query: `s/(${colours.map((colour) => `${colour}/e/${colour}`).join('|')})/f`,
    viewEdges: [
      ...edges.map(([x, y]) => [`${x}`, 'edge', `${y}`]),
      ...[...new Set(edges.flat())].flatMap((vertex) => [
        ['start', 'entry', `${vertex}`],
        [`${vertex}`, 'colour', `${vertex}`],
        [`${vertex}`, 'exit', 'end'],
      ]),
    ],
  };
}

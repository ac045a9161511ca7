import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { evaluate } from '../../src/evaluation/evaluate.js';
import { materialize } from '../../src/evaluation/materialize.js';
import { Graph } from '../../src/graph/graph.js';
import { answer } from '../../src/rewriting/answer-from-views.js';
import { answerWithDatabase } from '../../src/rewriting/answer-with-database.js';
import { counted } from '../reports/numbers.js';
import { randomGraph } from './random-graph.js';
import { type Finding, type Measured, race, type Suite, speedUp } from './suite.js';

/** With five edges a node, a start reaches about 2 million edges. */
const NODES = { full: 400_000, quick: 2000 };
const STARTS = 1000;
/** Small queries are timed this many at a time, each from another node. */
const CALLS = 200;
const SMALL_QUERY = 'p0/p0/p0';
const VIEWS = 'v = p0/p0\nw = p1|p2';

export const suite: Suite = {
  title: 'Queries with fixed ends, on random graphs that are already loaded',
  async *run({ quick }) {
    const nodes = quick ? NODES.quick : NODES.full;
    const graph = randomGraph(nodes, 3);
    const small = randomGraph(NODES.quick, 3);
    yield* earlyStops(graph);
    yield* manyStarts(randomGraph(nodes / 20, 3), quick ? 20 : STARTS);
    yield* readiness(graph, small, randomGraph(nodes / 10, nodes / 4));
    yield* overViews(graph, small);
    yield droppedGraph(nodes);
  },
};

async function* earlyStops(graph: Graph): AsyncGenerator<Finding> {
  const answers = evaluate(graph, '_+', { from: 'n0' });
  const [[, neighbour]] = answers;
  const seconds = await timesOf({
    'whole search': () => answers.count(),
    has: () => answers.has('n0', neighbour),
    'first pair': () => {
      const [pair] = answers;
      return pair;
    },
    'ten paths': () => [...evaluate(graph, '_+', { from: 'n0', limit: 10 }).paths()],
    'no answer': () => evaluate(graph, '_+/absent').has('n0', neighbour),
  });
  const share = (what: string, part: keyof typeof seconds, atMost?: number): Measured => ({
    ...ratio(`${what}, as a share of the whole search`, seconds, [part, 'whole search'], atMost),
    value: (100 * seconds[part]) / seconds['whole search'],
    unit: '%',
  });
  yield share('`has` for a neighbour', 'has', 1);
  yield share('the first pair', 'first pair', 1);
  yield share('the ten nearest pairs with their paths', 'ten paths', 1);
  yield share('`has` for a pair that is no answer', 'no answer');
}

async function* manyStarts(graph: Graph, count: number): AsyncGenerator<Finding> {
  const sources = Array.from({ length: count }, (_, node) => `n${node}`);
  for (const [query, where, atLeast] of [
    ['_+', 'the same nodes', 10],
    ['_/_', 'different nodes', undefined],
  ] as const) {
    const what = `${counted(count, 'start')} that reach ${where}, in one call`;
    const seconds = await race(what, {
      'one call': () => ({ result: evaluate(graph, query, { sources }).count() }),
      'a call each': () => ({
        result: sources.reduce((sum, from) => sum + evaluate(graph, query, { from }).count(), 0),
      }),
    });
    yield speedUp(`${what} against a call each`, seconds, ['one call', 'a call each'], atLeast);
  }
}

async function* readiness(graph: Graph, small: Graph, labelled: Graph): AsyncGenerator<Finding> {
  const from = (of: Graph, node: string): number =>
    evaluate(of, SMALL_QUERY, { from: node }).count();
  const to = (of: Graph, node: string): number => evaluate(of, SMALL_QUERY, { to: node }).count();
  const seconds = await timesOfCalls({
    from: (node) => from(graph, node),
    to: (node) => to(graph, node),
    'both ends': (node, call) => (call % 2 ? from : to)(graph, node),
    'small graph': (node) => from(small, node),
    'both graphs': (node, call) => from(call % 2 ? graph : labelled, node),
    'many labels': (node) => from(labelled, node),
  });
  const what = 'a small query';
  const faster = seconds.from < seconds.to ? 'from' : 'to';
  const nodes = `${counted(graph.nodeCount, 'node')} against ${small.nodeCount.toLocaleString('en')}`;
  const labels = `${counted(labelled.labels.length, 'label')} against ${small.labels.length}`;
  yield ratio(
    `${what}, \`from\` and \`to\` in turns against one`,
    seconds,
    ['both ends', faster],
    3,
  );
  yield ratio(`${what}, two graphs in turns against one`, seconds, ['both graphs', 'from'], 3);
  yield ratio(`${what}, ${nodes}`, seconds, ['from', 'small graph'], 3);
  yield ratio(`${what}, ${labels}`, seconds, ['many labels', 'small graph'], 3);

  const { first } = await timesOf({
    first: () => to(Graph.fromRows(graph.ownNames, graph.labels, graph.forward), 'n0'),
  });
  const edges = counted(graph.edgeCount, 'edge');
  yield { what: `the first query with \`to\`, which reverses ${edges}`, value: first, unit: 's' };
}

async function* overViews(graph: Graph, small: Graph): AsyncGenerator<Finding> {
  const [viewgraph, smallViewgraph] = [graph, small].map((one) => materialize(one, VIEWS));
  const query = 'p0{2}/(p1|p2)/p0?';
  let spaces = 0;
  const seconds = await timesOfCalls({
    again: (from) => answer(viewgraph, VIEWS, query, { from }).count(),
    // The text differs each time, so nothing that was remembered fits.
    anew: (from) => answer(viewgraph, VIEWS, query + ' '.repeat(++spaces % 1000), { from }).count(),
    large: (from) => answerWithDatabase(viewgraph, graph, VIEWS, query, { from }).count(),
    small: (from) => answerWithDatabase(smallViewgraph, small, VIEWS, query, { from }).count(),
  });
  yield speedUp('`answer` with another end, against a new query', seconds, ['again', 'anew']);
  const nodes = `${counted(graph.nodeCount, 'node')} against ${small.nodeCount.toLocaleString('en')}`;
  yield ratio(`\`answerWithDatabase\`, ${nodes}`, seconds, ['large', 'small'], 3);
}

function droppedGraph(nodes: number): Measured {
  const program = fileURLToPath(new URL('dropped-graph.js', import.meta.url));
  const output = execFileSync(process.execPath, ['--expose-gc', program, `${nodes}`]);
  const { held, left }: Record<string, number> = JSON.parse(output.toString());
  return {
    what: 'resident memory that stays when a graph is dropped',
    value: Math.max(0, left) / 1e6,
    unit: 'MB',
    note: `the graph and its queries held ${Math.round(held / 1e6)} MB`,
  };
}

/** The times of different pieces of work, whose results are not compared. */
function timesOf<Name extends string>(
  tasks: Record<Name, () => unknown>,
): Promise<Record<Name, number>> {
  return race(
    'queries',
    mapValues(tasks, (task) => () => {
      task();
      return { result: undefined };
    }),
  );
}

/** The time of one call. */
async function timesOfCalls<Name extends string>(
  calls: Record<Name, (node: string, call: number) => unknown>,
): Promise<Record<Name, number>> {
  const nodes = Array.from({ length: CALLS }, (_, node) => `n${node}`);
  const seconds = await timesOf(mapValues(calls, (call) => () => nodes.map(call)));
  return mapValues(seconds, (all) => all / CALLS);
}

/** How many times as long the first took as the second. */
function ratio(
  what: string,
  seconds: Readonly<Record<string, number>>,
  [first, second]: [string, string],
  atMost?: number,
): Measured {
  const times = { [first]: seconds[first], [second]: seconds[second] };
  return { what, value: seconds[first] / seconds[second], unit: '×', atMost, seconds: times };
}

function mapValues<Name extends string, From, To>(
  record: Record<Name, From>,
  map: (value: From) => To,
): Record<Name, To> {
  const entries = Object.entries<From>(record).map(([name, value]) => [name, map(value)]);
  return Object.fromEntries(entries);
}

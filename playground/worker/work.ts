import {
  answer,
  buildAutomaton,
  evaluate,
  type Graph,
  InputError,
  LimitError,
  materialize,
  type Path,
  parsePath,
  parseViews,
  rewrite,
  type View,
} from '../../src/browser.js';
import {
  type Answer,
  type AnswersResult,
  type AutomatonResult,
  type Drawing,
  type Inputs,
  LIMITS,
  type Message,
  PARTS,
  type Part,
  type Results,
  type RewritingResult,
  type TextField,
} from '../messages.js';
import { layOut, MOST_NODES } from './layout.js';
import { parseTypedGraph } from './typed-graph.js';

const MOST_ANSWERS_LISTED = 200;

/** The faults of the inputs, and then each part of the result as it is finished. */
export function* work(inputs: Inputs): Generator<Message> {
  const faults: Partial<Record<TextField, string>> = {};
  const read = <Value>(field: TextField, parse: (text: string) => Value): Value | undefined => {
    try {
      return parse(inputs[field]);
    } catch (error) {
      faults[field] = explain(error);
      return undefined;
    }
  };
  const query = read('query', parsePath);
  const views = read('views', parseViews);
  const graph = read('graph', parseTypedGraph);
  yield { faults };
  const waiting = `Correct the ${Object.keys(faults).join(' and the ')} to see this.`;
  for (const part of PARTS) {
    try {
      if (!query || !views) throw new InputError(waiting);
      let result: Results[Part];
      if (part === 'rewriting') result = rewritingOf(views, query);
      else if (part !== 'answers') result = automatonOf(part, views, query);
      else if (graph) result = answersOf(graph, inputs.kind, views, query);
      else throw new InputError(waiting);
      yield { part, result } as Message;
    } catch (error) {
      yield { part, failure: explain(error) };
    }
  }
}

function explain(error: unknown): string {
  if (error instanceof InputError) return error.message;
  if (!(error instanceof LimitError)) return `This is a bug in lav-rpq: ${error}`;
  const needs = {
    time: `takes more than ${LIMITS.timeoutSeconds} seconds`,
    memory: `needs more than ${LIMITS.memoryBytes / 2 ** 20} MiB`,
    size: 'is too large to write down',
  };
  return `This ${needs[error.limit]}, so the playground stopped it.`;
}

function automatonOf(name: 'a' | 'b' | 'c', views: View[], query: Path): AutomatonResult {
  const { stateCount, accepting, dead, moves } = buildAutomaton(name, views, query, LIMITS);
  const sizes = { states: stateCount, deadStates: dead.filter(Boolean).length };
  if (stateCount > MOST_NODES) return sizes;
  const nodes = accepting.map((accepts, state) => ({
    name: `${state}`,
    start: state === 0,
    accepting: accepts,
    dead: dead[state],
  }));
  const edges = Array.from(moves(), ({ from, label, to }) => ({
    from: `${from}`,
    // A lone underscore is hard to see on a line.
    label: label === '_' ? 'any label' : label,
    to: `${to}`,
  }));
  return { ...sizes, drawing: layOut(nodes, edges) };
}

function rewritingOf(views: View[], query: Path): RewritingResult {
  const rewriting = rewrite(views, query, LIMITS);
  const expression = rewriting.expression();
  const exactness = rewriting.exactness();
  if (exactness.verdict === 'unknown') throw new InputError(exactness.reason);
  return { expression, missed: exactness.verdict === 'no' ? exactness.counterexample : null };
}

function answersOf(graph: Graph, kind: Inputs['kind'], views: View[], query: Path): AnswersResult {
  const isDatabase = kind === 'database';
  const viewgraph = isDatabase ? materialize(graph, views, LIMITS) : graph;
  const answers = answer(viewgraph, views, query, LIMITS);
  const listed: Answer[] = [];
  for (const found of answers.paths()) if (listed.push(found) === MOST_ANSWERS_LISTED) break;
  // A node paired with itself by the empty word is the least telling answer.
  listed.sort((one, other) => Number(one.path.length === 0) - Number(other.path.length === 0));
  return {
    count: answers.count(),
    listed,
    onDatabase: isDatabase ? evaluate(graph, query, LIMITS).count() : undefined,
    viewEdges: viewgraph.edgeCount,
    drawing: drawingOf(viewgraph),
    unknownViews: viewgraph.labels.filter((label) => !views.some(({ name }) => name === label)),
  };
}

function drawingOf(graph: Graph): Drawing | undefined {
  if (graph.nodeCount > MOST_NODES) return undefined;
  const edges = Array.from(graph.edges(), ([from, label, to]) => ({ from, label, to }));
  const names = new Set(edges.flatMap(({ from, to }) => [from, to]));
  return layOut(
    Array.from(names, (name) => ({ name })),
    edges,
  );
}

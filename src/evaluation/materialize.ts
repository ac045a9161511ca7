import { Alphabet } from '../automata/alphabet.js';
import { compile } from '../automata/compile.js';
import { isEmpty, withoutEmptyWord } from '../automata/nfa.js';
import { Budget } from '../budget.js';
import { EdgeList } from '../graph/edge-list.js';
import type { Graph } from '../graph/graph.js';
import { expandLabels } from '../graph/prefixes.js';
import { graphOfEdges } from '../graph/touched-nodes.js';
import { emptyViewError, toViews, type View } from '../paths/views.js';
import { type Ends, Evaluation } from './answers.js';
import { expandEnds, nfaMachines, type QueryOptions } from './evaluate.js';
import { forEachPair } from './product.js';

/** What an edge costs at the peak, while the list of edges is sorted into rows. */
const BYTES_PER_EDGE = 48;

export interface MaterializeOptions extends QueryOptions {
  /**
   * Keep the pairs that only the empty word gives. Default: true. Without them the views are
   * sound but no longer complete.
   */
  readonly emptyWord?: boolean;
}

/** The viewgraph: an edge for every pair of every view, labelled with the view's name. */
export function materialize(
  graph: Graph,
  views: readonly View[] | string,
  options: MaterializeOptions = {},
): Graph {
  const budget = new Budget(options);
  const edges = new EdgeList();
  const evaluations = evaluateViews(graph, toViews(views), options, {}, budget);
  const names: string[] = [];
  for (const [name, evaluation] of evaluations) {
    const label = names.push(name) - 1;
    for (const batch of evaluation.batches()) {
      forEachPair(batch, (source, target) => edges.add(source, label, target));
      budget.checkMemory('materialising the views', BYTES_PER_EDGE * edges.size);
    }
  }
  return graphOfEdges(graph.nodes, names, edges);
}

/** Each view's name and answers. Every view is checked before the first is given. */
export function* evaluateViews(
  graph: Graph,
  views: readonly View[],
  options: MaterializeOptions,
  ends: Ends,
  budget: Budget,
): Generator<[name: string, answers: Evaluation]> {
  const { emptyWord = true } = options;
  const given = views.map((view) => view.path);
  const { paths, predicates } = expandLabels(graph, given, options.predicates);
  const machines = paths.map((path, index) => {
    const alphabet = new Alphabet([path], predicates);
    const nfa = compile(path, alphabet, budget);
    if (isEmpty(nfa)) throw emptyViewError(views[index].name, 'it matches no path');
    return nfaMachines(emptyWord ? nfa : withoutEmptyWord(nfa, budget), alphabet);
  });
  // Made one at a time, so that each gets only the time that the others have left.
  for (const [index, { name }] of views.entries()) {
    yield [name, new Evaluation(graph, machines[index], expandEnds(graph, ends), budget)];
  }
}

import { Alphabet } from '../automata/alphabet.js';
import { compile } from '../automata/compile.js';
import { withoutEmptyWord } from '../automata/nfa.js';
import { Budget } from '../budget.js';
import { EdgeList } from '../graph/edge-list.js';
import type { Graph } from '../graph/graph.js';
import { graphOfEdges } from '../graph/touched-nodes.js';
import { toViews, type View } from '../paths/views.js';
import { Evaluation } from './answers.js';
import { nfaMachines, type QueryOptions } from './evaluate.js';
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
  const parsed = toViews(views);
  const edges = new EdgeList();
  for (const [label, { path }] of parsed.entries()) {
    const alphabet = new Alphabet([path], options.predicates);
    const words = compile(path, alphabet, budget);
    const nfa = options.emptyWord === false ? withoutEmptyWord(words, budget) : words;
    for (const batch of new Evaluation(graph, nfaMachines(nfa, alphabet), {}, budget).batches()) {
      forEachPair(batch, (source, target) => edges.add(source, label, target));
      budget.checkMemory('materialising the views', BYTES_PER_EDGE * edges.size);
    }
  }
  const names = parsed.map((view) => view.name);
  return graphOfEdges(graph.nodes, names, edges);
}

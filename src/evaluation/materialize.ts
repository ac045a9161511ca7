import { Alphabet } from '../automata/alphabet.js';
import { compile } from '../automata/compile.js';
import { isEmpty, withoutEmptyWord } from '../automata/nfa.js';
import { Budget } from '../budget.js';
import { EdgeList } from '../graph/edges/edge-list.js';
import type { Graph } from '../graph/graph.js';
import { inFull } from '../graph/rdf/in-full.js';
import { graphOfEdges } from '../graph/touched-nodes.js';
import { emptyViewError, toViews, type View } from '../paths/views.js';
import type { Evaluation, PairOptions } from './answers.js';
import { forEachPair } from './batch.js';
import { nfaPlan, type QueryOptions } from './evaluate.js';
import { evaluatePlan } from './plans.js';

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
  const parsed = toViews(views);
  const evaluations = evaluateViews(graph, parsed, options, {}, budget);
  const names: string[] = [];
  for (const [name, evaluation] of evaluations) {
    const label = names.push(name) - 1;
    for (const batch of evaluation.batches()) {
      forEachPair(batch, (source, target) => edges.add(source, label, target));
      budget.checkMemory('materialising the views', BYTES_PER_EDGE * edges.size);
    }
  }
  const { prefixes } = inFull({ database: graph }, [], parsed, {});
  return graphOfEdges(graph.ownNames, names, edges, prefixes);
}

/**
 * Each view's name and answers. Every view is checked before the first is given. A limit is for all
 * the views together.
 */
export function* evaluateViews(
  graph: Graph,
  views: readonly View[],
  { emptyWord = true, predicates }: MaterializeOptions,
  pairs: PairOptions,
  budget: Budget,
): Generator<[name: string, answers: Evaluation]> {
  const full = inFull({ database: graph }, [], views, { predicates });
  const plans = full.views.map(({ name, path }) => {
    const alphabet = new Alphabet([path], full.options.predicates);
    const nfa = compile(path, alphabet, budget);
    if (isEmpty(nfa)) throw emptyViewError(name, 'it matches no path');
    return nfaPlan(graph, emptyWord ? nfa : withoutEmptyWord(nfa, budget), alphabet, full.node);
  });
  let left = pairs.limit ?? Infinity;
  // Made one at a time, so that each gets only the time that the others have left.
  for (const [index, { name }] of views.entries()) {
    const answers = evaluatePlan(plans[index], { ...pairs, limit: left }, budget);
    if (left < Infinity) left -= answers.count();
    const counted = answers.seconds;
    const goOn = budget.pause();
    try {
      yield [name, answers];
    } finally {
      goOn(answers.seconds - counted);
    }
  }
}

import { lowerBound } from '../automata/moves.js';
import { type Nfa, NfaBuilder } from '../automata/nfa.js';
import type { Budget } from '../budget.js';
import type { Evaluation } from '../evaluation/answers.js';
import { evaluateViews } from '../evaluation/materialize.js';
import type { Graph } from '../graph/graph.js';
import { meaningOf } from '../paths/meaning.js';
import { spellOutMoves } from './exactness.js';
import type { RewritingProblem } from './problem.js';

/** A pair that a view has on the database, and the viewgraph lacks. */
export interface MissingPair {
  readonly view: string;
  readonly source: string;
  readonly target: string;
}

export interface GapOptions {
  /**
   * Where the viewgraph lacks pairs of a view, follow that view's paths in the database as well, so
   * that no answer is lost. The first call for two graphs then evaluates the views that it uses.
   */
  readonly fillGaps?: boolean;
}

/** By viewgraph, database and view, what was found. Graphs never change. */
const checked = new WeakMap<Graph, WeakMap<Graph, Map<string, MissingPair | null>>>();

/** For each view that a partial rewriting uses and that has a gap, one missing pair. */
export function findMissingPairs(
  viewgraph: Graph,
  database: Graph,
  rewriting: Nfa,
  problem: RewritingProblem,
  budget: Budget,
): MissingPair[] {
  const byDatabase = checked.get(viewgraph) ?? new WeakMap();
  const known: Map<string, MissingPair | null> = byDatabase.get(database) ?? new Map();
  checked.set(viewgraph, byDatabase.set(database, known));
  const { predicates, system } = problem;
  // A view stands in for labels only. Just a choice such as `a <= b?` can make those an empty path.
  const emptyWord = system.choices.some(({ right }) => right.accepting[0]);
  const used = new Set(rewriting.symbols.map((symbol) => viewOf(symbol, problem)));
  return problem.usableViews.flatMap((view, index) => {
    if (!used.has(index)) return [];
    const key = JSON.stringify([view.name, meaningOf(view.path, predicates), emptyWord]);
    if (!known.has(key)) {
      const [[, answers]] = evaluateViews(database, [view], { predicates, emptyWord }, {}, budget);
      known.set(key, firstMissing(view.name, answers, viewgraph, database.nodeCount));
    }
    return known.get(key) ?? [];
  });
}

/** The rewriting, in which a view with a gap may also be read as any of its words. */
export function withGapsFilled(
  rewriting: Nfa,
  gaps: readonly MissingPair[],
  problem: RewritingProblem,
  budget: Budget,
): Nfa {
  if (gaps.length === 0) return rewriting;
  const names = new Set(gaps.map(({ view }) => view));
  const standsFor = Array.from({ length: rewriting.symbolCount }, (_, symbol) =>
    names.has(problem.viewNames[viewOf(symbol, problem)])
      ? problem.views[symbol - problem.alphabet.symbolCount]
      : undefined,
  );
  const builder = new NfaBuilder(rewriting.symbolCount, 'filling the gaps of the views', budget);
  builder.addCopy(rewriting, true);
  spellOutMoves(builder, rewriting, standsFor, 0);
  return builder.build();
}

/** The number of the view that a symbol of a partial rewriting reads. Negative for a label. */
function viewOf(symbol: number, { alphabet }: RewritingProblem): number {
  return alphabet.classOfSymbol(symbol - alphabet.symbolCount);
}

/** It stops at the first, so it lists no more pairs than the viewgraph has, and one batch. */
function firstMissing(
  view: string,
  answers: Evaluation,
  viewgraph: Graph,
  nodeCount: number,
): MissingPair | null {
  const { nodeEdges, labels, targets: known } = viewgraph.forward;
  const label = viewgraph.labelId(view);
  /** For each node of the database, 2 more than its number in the viewgraph, once it is looked up. */
  const numbers = new Uint32Array(nodeCount);
  const numberOf = (node: number): number => {
    numbers[node] ||= viewgraph.nodes.idOf(answers.nameOf(node)) + 2;
    return numbers[node] - 2;
  };
  const edgesOf = (node: number): number[] =>
    [label, label + 1].map((bound) =>
      node < 0 ? 0 : lowerBound(labels, bound, nodeEdges[node], nodeEdges[node + 1]),
    );
  for (const { groups, targets } of answers.batches()) {
    for (let at = 0; at < groups.length; at += 3) {
      const [first, end] = edgesOf(numberOf(groups[at]));
      for (let index = groups[at + 1]; index < groups[at + 2]; index++) {
        const wanted = numberOf(targets[index]);
        const edge = lowerBound(known, wanted, first, end);
        if (edge < end && known[edge] === wanted) continue;
        return { view, source: answers.nameOf(groups[at]), target: answers.nameOf(targets[index]) };
      }
    }
  }
  return null;
}

import type { Alphabet } from '../automata/alphabet.js';
import type { Nfa } from '../automata/nfa.js';
import type { Budget } from '../budget.js';
import { guidedChase } from '../constraints/chase/guided.js';
import { Chase } from '../constraints/chase/search.js';
import { Sketch } from '../constraints/chase/sketch.js';
import type { Constraint } from '../constraints/constraints.js';
import { outOfSteps, type RewriteSystem } from '../constraints/rewrite-system.js';
import { findViolation } from '../constraints/violation.js';
import { LimitError } from '../errors.js';
import type { Pair } from '../evaluation/answers.js';
import { evaluatePath } from '../evaluation/evaluate.js';
import { type Edge, Graph } from '../graph/graph.js';
import { withinSteps } from '../limits/search-budget.js';
import type { Predicates } from '../paths/label-set.js';
import type { Path } from '../paths/path.js';
import type { Refutation } from './proof-search.js';

/** The plain chase gives the most readable graph. If it does not end soon, it rarely ends. */
const STEPS_OF_PLAIN_CHASE = 20_000;

/** What shows that one query is not contained in another. */
export type Witness =
  | {
      /** It satisfies the constraints. */
      readonly graph: Graph;
      /** An answer of the first query on the graph, and not of the second. */
      readonly pair: Pair;
    }
  /** No finite graph was found, and why. */
  | { readonly graph: null; readonly reason: string };

/** A question of containment, as it was asked and as automata. */
export interface Question {
  readonly paths: readonly Path[];
  readonly constraints: readonly Constraint[];
  readonly predicates: Predicates | undefined;
  readonly alphabet: Alphabet;
  readonly system: RewriteSystem;
  readonly right: Nfa;
}

/** Every graph is checked by the evaluator, which shares nothing with the way it was found. */
export function findWitness(question: Question, refutation: Refutation, budget: Budget): Witness {
  const isEmptyWord = refutation.counterexample.length === 0;
  try {
    for (const sketch of candidates(question, refutation, budget)) {
      const witness = spell(sketch, question.alphabet);
      if (shows(witness, question, budget)) return witness;
      if (!isEmptyWord) throw new Error('a witness failed its check');
    }
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    return { graph: null, reason: error.message };
  }
  const lone = 'the counterexample is a node with no edge, which a list of edges cannot hold';
  return { graph: null, reason: isEmptyWord ? lone : outOfSteps('graph', question.system) };
}

function* candidates(
  { alphabet, system, right }: Question,
  { counterexample, guide, graph }: Refutation,
  budget: Budget,
): Generator<Sketch> {
  if (graph) yield graph;
  const starts = counterexample.length > 0 ? [Sketch.ofWord(counterexample)] : oneEdge(alphabet);
  for (const start of starts) {
    if (system.isEmpty) {
      yield start;
      continue;
    }
    const chase = (steps: number, way: 'decide' | 'fold'): Sketch | 'joined' | undefined =>
      withinSteps(steps, budget, (part) => new Chase(right, system, part)[way](start, part));
    const found =
      chase(STEPS_OF_PLAIN_CHASE, 'decide') ??
      (guide
        ? guidedChase(start, guide(budget), system, budget)
        : chase(system.searchSteps / starts.length, 'fold'));
    if (found instanceof Sketch) yield found;
  }
}

/** For the empty word: a node is in a graph only by an edge, so each kind of edge is tried. */
function oneEdge({ symbolCount }: Alphabet): Sketch[] {
  const symbols = Array.from({ length: symbolCount }, (_, symbol) => symbol);
  return [0, 1].flatMap((node) =>
    symbols.map((symbol) => new Sketch([[0, symbol, 1]], node, node)),
  );
}

function spell(sketch: Sketch, alphabet: Alphabet): { graph: Graph; pair: Pair } {
  const names = new Map(sketch.nodes.map((node, index) => [node, `n${index}`]));
  const nameOf = (node: number): string => names.get(node) as string;
  const edges = sketch.edges.map(([from, symbol, to]): Edge => {
    const [tail, head] = alphabet.isBackward(symbol) ? [to, from] : [from, to];
    return [nameOf(tail), alphabet.labelOf(alphabet.classOfSymbol(symbol)), nameOf(head)];
  });
  return { graph: Graph.from(edges), pair: [nameOf(sketch.source), nameOf(sketch.target)] };
}

function shows(
  { graph, pair }: { graph: Graph; pair: Pair },
  { paths, constraints, predicates }: Question,
  budget: Budget,
): boolean {
  const [inLeft, inRight] = paths.map((path) =>
    evaluatePath(graph, path, { predicates }, budget).has(...pair),
  );
  return inLeft && !inRight && !findViolation(graph, constraints, predicates, budget);
}

import type { EdgeSymbols } from '../automata/alphabet.js';
import { Alphabet } from '../automata/alphabet.js';
import { compile } from '../automata/compile.js';
import { BYTES_PER_MOVE, type Nfa, reverseNfa } from '../automata/nfa.js';
import { Budget, type Limits } from '../budget.js';
import type { Graph } from '../graph/graph.js';
import { inFull } from '../graph/rdf/in-full.js';
import type { Predicates } from '../paths/label-set.js';
import { toPath } from '../paths/parse.js';
import type { Path } from '../paths/path.js';
import type { Evaluation, PathAnswers } from './answers.js';
import { checkedName, type Ends, type PairOptions } from './ends.js';
import { type MachineSource, nfaMachine } from './machine.js';
import { evaluatePlan, keptFor, type Plan, PlanCache, planKey } from './plans.js';

/** What every function that takes an expression accepts. */
export interface QueryOptions extends Limits {
  /** The named predicates that `[formulas]` may use. */
  readonly predicates?: Predicates;
}

export interface EvaluateOptions extends QueryOptions, PairOptions {}

const plans = new WeakMap<Graph, PlanCache<Plan>>();

/**
 * The pairs of nodes that a path spelling a word of `query` joins. The graph remembers its latest
 * queries, so asking one again with other ends compiles nothing.
 */
export function evaluate(
  graph: Graph,
  query: Path | string,
  options: EvaluateOptions = {},
): PathAnswers {
  const budget = new Budget(options);
  const key = planKey(query, [], options.predicates, [budget.memoryBytes]);
  const plan = keptFor(plans, graph, () => new PlanCache()).get(key, () =>
    queryPlan(graph, toPath(query), options, budget),
  );
  return evaluatePlan(plan, options, budget);
}

/** As `evaluate`, with nothing remembered. */
export function evaluatePath(
  graph: Graph,
  query: Path,
  options: EvaluateOptions,
  budget: Budget,
): Evaluation {
  return evaluatePlan(queryPlan(graph, query, options, budget), options, budget);
}

/** The query's NFA is run as it is: nothing is determinised. */
function queryPlan(graph: Graph, query: Path, { predicates }: QueryOptions, budget: Budget): Plan {
  const full = inFull({ database: graph }, [query], [], { predicates });
  const alphabet = new Alphabet(full.queries, full.options.predicates);
  return nfaPlan(graph, compile(full.queries[0], alphabet, budget), alphabet, full.node);
}

export function nfaPlan(
  graph: Graph,
  nfa: Nfa,
  symbols: EdgeSymbols,
  spellNode: Plan['spellNode'],
): Plan {
  const machines: MachineSource = (reversed, budget) =>
    nfaMachine(reversed ? reverseNfa(nfa, budget) : nfa, symbols);
  return { graph, machines, bytes: BYTES_PER_MOVE * nfa.targets.length, spellNode };
}

/** The ends as the graph would name them, even if it lacks them. */
export function expandEnds(graph: Graph, ends: Ends): Ends {
  const { node } = inFull({ database: graph }, [], [], {});
  const [from, to] = [ends.from, ends.to].map((name) =>
    name === undefined ? name : node(checkedName(name)),
  );
  return { from, to };
}

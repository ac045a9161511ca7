import type { EdgeSymbols } from '../automata/alphabet.js';
import { Alphabet } from '../automata/alphabet.js';
import { compile } from '../automata/compile.js';
import { type Nfa, reverseNfa } from '../automata/nfa.js';
import { Budget, type Limits } from '../budget.js';
import { InputError } from '../errors.js';
import type { Graph } from '../graph/graph.js';
import { expandLabels, expandName } from '../graph/prefixes.js';
import type { Predicates } from '../paths/label-set.js';
import { toPath } from '../paths/parse.js';
import type { Path } from '../paths/path.js';
import { type Answers, type Ends, Evaluation, type MachineSource } from './answers.js';
import { nfaMachine } from './machine.js';

/** What every function that takes an expression accepts. */
export interface QueryOptions extends Limits {
  /** The named predicates that `[formulas]` may use. */
  readonly predicates?: Predicates;
}

export interface EvaluateOptions extends QueryOptions, Ends {}

/** The pairs of nodes that a path spelling a word of `query` joins. */
export function evaluate(
  graph: Graph,
  query: Path | string,
  options: EvaluateOptions = {},
): Answers {
  return evaluatePath(graph, toPath(query), options, new Budget(options));
}

/** The query's NFA is run as it is: nothing is determinised. */
export function evaluatePath(
  graph: Graph,
  query: Path,
  options: EvaluateOptions,
  budget: Budget,
): Evaluation {
  const { paths, predicates } = expandLabels(graph, [query], options.predicates);
  const alphabet = new Alphabet(paths, predicates);
  const machines = nfaMachines(compile(paths[0], alphabet, budget), alphabet);
  return new Evaluation(graph, machines, expandEnds(graph, options), budget);
}

/** The ends as the graph would name them, even if it lacks them. */
export function expandEnds(graph: Graph, ends: Ends): Ends {
  const { nodes, prefixes } = graph;
  const [from, to] = [ends.from, ends.to].map((name) => {
    if (name !== undefined && typeof name !== 'string') {
      throw new InputError(`a node's name is a string, not the ${typeof name} ${name}`);
    }
    if (name === undefined || !prefixes) return name;
    return graph.hasNode(name) ? nodes.nameOf(nodes.idOf(name)) : expandName(name, prefixes);
  });
  return { from, to };
}

export function nfaMachines(nfa: Nfa, symbols: EdgeSymbols): MachineSource {
  return (reversed, budget) => nfaMachine(reversed ? reverseNfa(nfa, budget) : nfa, symbols);
}

import { Budget } from '../budget.js';
import { InputError } from '../errors.js';
import { type Answers, Evaluation } from '../evaluation/answers.js';
import type { EvaluateOptions } from '../evaluation/evaluate.js';
import type { Graph } from '../graph/graph.js';
import { toPath } from '../paths/parse.js';
import type { Path } from '../paths/path.js';
import { toViews, type View } from '../paths/views.js';
import { METHODS, type Method, rewritingMachines } from './methods.js';
import { rewritingProblem } from './problem.js';
import { viewAutomaton } from './view-automaton.js';

export interface AnswerOptions extends EvaluateOptions {
  /** Default: `auto`. */
  readonly method?: Method;
}

/** Answers a query from the views alone, by running its maximal rewriting on the viewgraph. */
export function answer(
  viewgraph: Graph,
  views: readonly View[] | string,
  query: Path | string,
  options: AnswerOptions = {},
): Answers {
  return answerFromViews(viewgraph, toViews(views), toPath(query), options, new Budget(options));
}

export function answerFromViews(
  viewgraph: Graph,
  views: readonly View[],
  query: Path,
  options: AnswerOptions,
  budget: Budget,
): Evaluation {
  const { method = 'auto' } = options;
  if (!METHODS.includes(method)) {
    throw new InputError(`the method is one of ${METHODS.join(', ')}, not ${method}`);
  }
  const problem = rewritingProblem(query, views, options, budget);
  const machines = rewritingMachines(viewAutomaton(problem, budget), problem.viewSymbols, method);
  return new Evaluation(viewgraph, machines, options, budget);
}

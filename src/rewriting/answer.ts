import { Budget } from '../budget.js';
import type { ConstraintOptions } from '../constraints/constraints.js';
import { InputError } from '../errors.js';
import { type Answers, Evaluation } from '../evaluation/answers.js';
import { type EvaluateOptions, expandEnds } from '../evaluation/evaluate.js';
import type { Graph } from '../graph/graph.js';
import { expandViewNames } from '../graph/prefixes.js';
import { toPath } from '../paths/parse.js';
import type { Path } from '../paths/path.js';
import { toViews, type View } from '../paths/views.js';
import { METHODS, type Method, rewritingMachines } from './methods.js';
import { rewritingProblem } from './problem.js';
import { viewAutomaton } from './view-automaton.js';

export interface AnswerOptions extends EvaluateOptions, ConstraintOptions {
  /** Default: `auto`. */
  readonly method?: Method;
}

export interface ViewAnswers extends Answers {
  /** Why constraints may have kept the rewriting from being maximal. Null if it is maximal. */
  readonly caveat: string | null;
}

/** Answers a query from the views alone, by running its maximal rewriting on the viewgraph. */
export function answer(
  viewgraph: Graph,
  views: readonly View[] | string,
  query: Path | string,
  options: AnswerOptions = {},
): ViewAnswers {
  return answerFromViews(viewgraph, toViews(views), toPath(query), options, new Budget(options));
}

export function answerFromViews(
  viewgraph: Graph,
  views: readonly View[],
  query: Path,
  options: AnswerOptions,
  budget: Budget,
): Evaluation & ViewAnswers {
  const { method = 'auto' } = options;
  if (!METHODS.includes(method)) {
    throw new InputError(`the method is one of ${METHODS.join(', ')}, not ${method}`);
  }
  const problem = rewritingProblem(query, expandViewNames(viewgraph, views), options, budget);
  const machines = rewritingMachines(viewAutomaton(problem, budget), problem.viewSymbols, method);
  const evaluation = new Evaluation(viewgraph, machines, expandEnds(viewgraph, options), budget);
  return Object.assign(evaluation, { caveat: problem.caveat });
}

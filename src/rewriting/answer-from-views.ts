import { Budget } from '../budget.js';
import { type ConstraintOptions, sidesOf, toConstraints } from '../constraints/constraints.js';
import { inFullWithConstraints } from '../constraints/prefixed-labels.js';
import { InputError } from '../errors.js';
import type { Answers, Evaluation, PathAnswers } from '../evaluation/answers.js';
import type { EvaluateOptions } from '../evaluation/evaluate.js';
import {
  contentOf,
  evaluatePlan,
  keptFor,
  type Plan,
  PlanCache,
  planKey,
} from '../evaluation/plans.js';
import type { Graph } from '../graph/graph.js';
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

export interface ViewPlan extends Plan {
  readonly caveat: string | null;
}

const plans = new WeakMap<Graph, PlanCache<ViewPlan>>();

/**
 * Answers a query from the views alone, by running its maximal rewriting on the viewgraph. The
 * viewgraph remembers its latest queries, so asking one again with other ends rewrites nothing.
 */
export function answer(
  viewgraph: Graph,
  views: readonly View[] | string,
  query: Path | string,
  options: AnswerOptions = {},
): ViewAnswers & PathAnswers {
  const budget = new Budget(options);
  const { predicates, searchSteps, method } = options;
  const settings = [constraintsKey(options), searchSteps, method, budget.memoryBytes];
  const plan = keptFor(plans, viewgraph, () => new PlanCache<ViewPlan>()).get(
    planKey(query, views, predicates, settings),
    () => viewPlan(viewgraph, toViews(views), toPath(query), options, budget),
  );
  return evaluateViewPlan(plan, options, budget);
}

/** The constraints' part of a plan's key. */
export function constraintsKey(options: ConstraintOptions): unknown {
  if (typeof options.constraints === 'string') return options.constraints;
  return toConstraints(options).map((one) => [one.relation, ...sidesOf(one).map(contentOf)]);
}

/** As `answer`, with nothing remembered. */
export function answerFromViews(
  viewgraph: Graph,
  views: readonly View[],
  query: Path,
  options: AnswerOptions,
  budget: Budget,
): Evaluation & ViewAnswers {
  return evaluateViewPlan(viewPlan(viewgraph, views, query, options, budget), options, budget);
}

export function evaluateViewPlan(
  plan: ViewPlan,
  options: EvaluateOptions,
  budget: Budget,
): Evaluation & ViewAnswers {
  return Object.assign(evaluatePlan(plan, options, budget), { caveat: plan.caveat });
}

export function viewPlan(
  viewgraph: Graph,
  views: readonly View[],
  query: Path,
  { predicates, constraints, searchSteps, method = 'auto' }: AnswerOptions,
  budget: Budget,
): ViewPlan {
  if (!METHODS.includes(method)) {
    throw new InputError(`the method is one of ${METHODS.join(', ')}, not ${method}`);
  }
  const settings = { predicates, constraints, searchSteps, buildsB: true };
  const full = inFullWithConstraints({ viewgraph }, [query], views, settings);
  const problem = rewritingProblem(full.queries[0], full.views, full.options, budget);
  const automaton = viewAutomaton(problem, budget);
  const symbols = { ...problem.viewSymbols, namedLabels: problem.viewNames };
  return {
    graph: viewgraph,
    machines: rewritingMachines(automaton, symbols, method),
    bytes: automaton.rows.byteLength,
    spellNode: full.node,
    caveat: problem.caveat,
  };
}

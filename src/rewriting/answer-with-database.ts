import type { EdgeSymbols } from '../automata/alphabet.js';
import { trim } from '../automata/dfa.js';
import { Budget } from '../budget.js';
import type { ConstraintOptions } from '../constraints/constraints.js';
import { inFullWithConstraints } from '../constraints/prefixed-labels.js';
import { requireSatisfied } from '../constraints/violation.js';
import type { Evaluation, PathAnswers } from '../evaluation/answers.js';
import { type EvaluateOptions, evaluatePath, nfaPlan } from '../evaluation/evaluate.js';
import { keptFor, PlanCache, planKey } from '../evaluation/plans.js';
import type { Graph } from '../graph/graph.js';
import { overlay } from '../graph/overlay.js';
import { toPath } from '../paths/parse.js';
import type { Path } from '../paths/path.js';
import { toViews, type View } from '../paths/views.js';
import {
  constraintsKey,
  evaluateViewPlan,
  type ViewAnswers,
  type ViewPlan,
} from './answer-from-views.js';
import { partialRewriting, refuseNameClash } from './partial.js';
import { type RewritingProblem, rewritingProblem } from './problem.js';
import {
  findMissingPairs,
  type GapOptions,
  type MissingPair,
  withGapsFilled,
} from './view-gaps.js';

export interface DatabaseOptions extends EvaluateOptions, ConstraintOptions, GapOptions {}

/** Edges followed. One that is followed in two states of an automaton counts twice. */
export interface EdgesRead {
  readonly database: number;
  readonly viewgraph: number;
  /** The database edges that the query follows when it is evaluated with no views. */
  readonly withoutViews: number;
}

export interface DatabaseAnswers extends ViewAnswers {
  /** It walks the database as `evaluate` would, to have the last figure. */
  edgesRead(): EdgesRead;
}

/** What `answerWithDatabase` gives. */
export interface CheckedAnswers extends DatabaseAnswers, PathAnswers {
  /**
   * For each view used whose pairs are incomplete, one that the database has and the viewgraph
   * lacks. If there is any, answers may be missing: see `fillGaps`.
   */
  missingPairs(): MissingPair[];
}

interface DatabasePlan extends ViewPlan {
  /** Symbols below this one are labels. */
  readonly firstView: number;
  gaps(budget: Budget): MissingPair[];
  withoutViews(options: EvaluateOptions, budget: Budget): Evaluation;
}

/** What is kept for a database and a viewgraph together. */
interface Pairing {
  readonly graph: Graph;
  readonly plans: PlanCache<DatabasePlan>;
}

const pairings = new WeakMap<Graph, WeakMap<Graph, Pairing>>();

/**
 * Answers a query by its maximal partial rewriting, which takes view edges where it can and database
 * edges elsewhere. If the viewgraph has every pair of every view, these are the query's answers on
 * the database (Grahne and Thomo, Theorem 12). The first call for two graphs joins them into one,
 * which is kept while both live.
 *
 * @throws InputError if the database violates a constraint.
 */
export function answerWithDatabase(
  viewgraph: Graph,
  database: Graph,
  views: readonly View[] | string,
  query: Path | string,
  options: DatabaseOptions = {},
): CheckedAnswers {
  const budget = new Budget(options);
  const ofDatabase = keptFor(pairings, database, () => new WeakMap<Graph, Pairing>());
  const { graph, plans } = keptFor(ofDatabase, viewgraph, () => ({
    graph: overlay(database, viewgraph, budget),
    plans: new PlanCache<DatabasePlan>(),
  }));
  const { predicates, searchSteps, fillGaps } = options;
  const settings = [constraintsKey(options), searchSteps, fillGaps, budget.memoryBytes];
  const plan = plans.get(planKey(query, views, predicates, settings), () =>
    databasePlan({ graph, database, viewgraph }, toViews(views), toPath(query), options, budget),
  );
  const evaluation = evaluateViewPlan(plan, options, budget);
  const resume = budget.suspend();

  function edgesRead(): EdgesRead {
    const followed = edgesFollowed(evaluation);
    return {
      database: sum(followed.slice(0, plan.firstView)),
      viewgraph: sum(followed.slice(plan.firstView)),
      withoutViews: sum(edgesFollowed(plan.withoutViews(evaluation.selection, resume()))),
    };
  }
  return Object.assign(evaluation, { edgesRead, missingPairs: () => plan.gaps(resume()) });
}

function databasePlan(
  { graph, database, viewgraph }: Record<'graph' | 'database' | 'viewgraph', Graph>,
  views: readonly View[],
  query: Path,
  { predicates, constraints, searchSteps, fillGaps }: DatabaseOptions,
  budget: Budget,
): DatabasePlan {
  const settings = { predicates, constraints, searchSteps, buildsB: true };
  const full = inFullWithConstraints({ database, viewgraph }, [query], views, settings);
  const { options } = full;
  const problem = rewritingProblem(full.queries[0], full.views, options, budget);
  refuseNameClash(problem, problem.viewNames, database.labels);
  requireSatisfied(database, options.constraints, budget, options.predicates);
  const { dfa, caveat } = partialRewriting(problem, budget);
  const partial = trim(dfa, budget);
  const gaps = (within: Budget): MissingPair[] =>
    findMissingPairs(viewgraph, database, partial, problem, within);
  const rewriting = fillGaps ? withGapsFilled(partial, gaps(budget), problem, budget) : partial;
  return {
    ...nfaPlan(graph, rewriting, mixedSymbols(problem, graph, database), full.node),
    caveat,
    firstView: problem.alphabet.symbolCount,
    gaps,
    withoutViews: (pairs, within) =>
      evaluatePath(database, full.queries[0], { ...pairs, predicates: options.predicates }, within),
  };
}

/** A label that only the viewgraph has is a view, or else is not read at all. */
function mixedSymbols(
  { alphabet, viewSymbols }: RewritingProblem,
  graph: Graph,
  database: Graph,
): EdgeSymbols {
  const ofViewgraph = graph.labels.slice(database.labels.length);
  const isOfViewgraph = new Set(ofViewgraph);
  return {
    symbolCount: alphabet.symbolCount + viewSymbols.symbolCount,
    twoWay: alphabet.twoWay,
    namedLabels: [...new Set([...alphabet.namedLabels, ...ofViewgraph])],
    symbolOf(name, backward) {
      if (!isOfViewgraph.has(name)) return alphabet.symbolOf(name, backward);
      const view = viewSymbols.symbolOf(name, backward);
      return view < 0 ? view : alphabet.symbolCount + view;
    },
  };
}

/** For each symbol. With free ends the first batch needs the whole product, where edges are read. */
function edgesFollowed(evaluation: Evaluation): readonly number[] {
  const { sources, targets, limit } = evaluation.selection;
  if (sources || targets || limit !== Infinity) evaluation.count();
  else for (const _ of evaluation.batches()) break;
  return evaluation.work?.edgesFollowed ?? [];
}

function sum(counts: readonly number[]): number {
  return counts.reduce((total, count) => total + count, 0);
}

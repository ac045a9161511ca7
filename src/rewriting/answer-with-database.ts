import type { EdgeSymbols } from '../automata/alphabet.js';
import { trim } from '../automata/dfa.js';
import { Budget } from '../budget.js';
import { type ConstraintOptions, toConstraints } from '../constraints/constraints.js';
import { requireSatisfied } from '../constraints/violation.js';
import { Evaluation } from '../evaluation/answers.js';
import {
  type EvaluateOptions,
  evaluatePath,
  expandEnds,
  nfaMachines,
} from '../evaluation/evaluate.js';
import type { Graph } from '../graph/graph.js';
import { expandLabels, expandViewNames, labelSpeller } from '../graph/prefixes.js';
import { toPath } from '../paths/parse.js';
import type { Path } from '../paths/path.js';
import { toViews, type View } from '../paths/views.js';
import type { ViewAnswers } from './answer.js';
import { overlay } from './overlay.js';
import { partialRewriting, refuseNameClash } from './partial.js';
import { type RewritingProblem, rewritingProblem } from './problem.js';

export interface DatabaseOptions extends EvaluateOptions, ConstraintOptions {}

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

/**
 * Answers a query by its maximal partial rewriting, which takes view edges where it can and database
 * edges elsewhere. If the viewgraph has every pair of every view, these are the query's answers on
 * the database (Grahne and Thomo, Theorem 12).
 *
 * @throws InputError if the database violates a constraint.
 */
export function answerWithDatabase(
  viewgraph: Graph,
  database: Graph,
  views: readonly View[] | string,
  query: Path | string,
  options: DatabaseOptions = {},
): DatabaseAnswers {
  const budget = new Budget(options);
  const path = toPath(query);
  const named = expandViewNames(viewgraph, toViews(views));
  const problem = problemOn(database, named, path, options, budget);
  const { dfa, caveat } = partialRewriting(problem, budget);
  const rewriting = trim(dfa, budget);
  const symbols = mixedSymbols(problem);
  const used = new Set(rewriting.symbols);
  const isUsed = (name: string): boolean =>
    used.has(symbols.symbolOf(name, false)) || used.has(symbols.symbolOf(name, true));
  const isUsedView = (name: string): boolean =>
    problem.viewSymbols.symbolOf(name, false) >= 0 && isUsed(name);
  const graph = overlay(database, isUsed, viewgraph, isUsedView, budget);
  const machines = nfaMachines(rewriting, symbols);
  const evaluation = new Evaluation(graph, machines, expandEnds(database, options), budget);
  const resume = budget.suspend();

  function edgesRead(): EdgesRead {
    const followed = edgesFollowed(evaluation);
    const firstView = problem.alphabet.symbolCount;
    return {
      database: sum(followed.slice(0, firstView)),
      viewgraph: sum(followed.slice(firstView)),
      withoutViews: sum(edgesFollowed(evaluatePath(database, path, options, resume()))),
    };
  }
  return Object.assign(evaluation, { caveat, edgesRead });
}

/** The problem with labels spelt as the database spells them, once the database is found to fit. */
function problemOn(
  database: Graph,
  views: readonly View[],
  query: Path,
  options: DatabaseOptions,
  budget: Budget,
): RewritingProblem {
  const given = [query, ...views.map((view) => view.path)];
  const { paths, predicates } = expandLabels(database, given, options.predicates);
  const spell = labelSpeller(database);
  const constraints = toConstraints(options).map((constraint) => ({
    ...constraint,
    left: constraint.left.map(spell),
    right: constraint.right.map(spell),
  }));
  const spelt = views.map((view, index) => ({ ...view, path: paths[index + 1] }));
  const problem = rewritingProblem(
    paths[0],
    spelt,
    { ...options, predicates, constraints },
    budget,
  );
  refuseNameClash(problem, problem.viewNames, database.labels);
  requireSatisfied(database, constraints, budget);
  return problem;
}

function mixedSymbols({ alphabet, viewSymbols }: RewritingProblem): EdgeSymbols {
  return {
    symbolCount: alphabet.symbolCount + viewSymbols.symbolCount,
    twoWay: alphabet.twoWay,
    symbolOf(name, backward) {
      const view = viewSymbols.symbolOf(name, backward);
      return view < 0 ? alphabet.symbolOf(name, backward) : alphabet.symbolCount + view;
    },
  };
}

/** For each symbol. The first batch needs the whole product, which is where edges are read. */
function edgesFollowed(evaluation: Evaluation): readonly number[] {
  for (const _ of evaluation.batches()) break;
  return evaluation.work?.edgesFollowed ?? [];
}

function sum(counts: readonly number[]): number {
  return counts.reduce((total, count) => total + count, 0);
}

import { Budget } from '../budget.js';
import { inFullWithConstraints } from '../constraints/prefixed-labels.js';
import { LimitError } from '../errors.js';
import type { Answers } from '../evaluation/answers.js';
import { checkedLimit, namedEnds, type PairOptions } from '../evaluation/ends.js';
import type { Graph } from '../graph/graph.js';
import { toPath } from '../paths/parse.js';
import type { Path } from '../paths/path.js';
import { toViews, type View } from '../paths/views.js';
import { type AnswerOptions, answerFromViews } from '../rewriting/answer-from-views.js';
import {
  type AnsweringProblem,
  answeringProblem,
  canBeInconsistent,
  type DomainOptions,
  emptyWordConflict,
  hasNonEmptyWord,
  isWorthRewriting,
  type Modality,
} from './answering-problem.js';
import { Bounds, type ProgressOptions } from './bounds.js';
import { PrivatePaths } from './private-paths/by-source.js';
import { decideTogether } from './shared-paths/together.js';
import { strangerPairs, unionOf } from './strangers.js';

/** A `limit` on the pairs gives whichever are proved first. */
export interface CertainOptions extends DomainOptions, PairOptions, ProgressOptions {}

/** No database satisfies the views. */
export interface Inconsistent {
  readonly status: 'inconsistent';
  readonly reason: string;
}

/** Certain or possible answers. Its pairs are held in memory. */
export type Decision =
  | { readonly status: 'decided'; readonly answers: Answers }
  /** A limit was reached. The pairs in neither set are known not to be answers. */
  | {
      readonly status: 'undecided';
      readonly proved: Answers;
      readonly undecided: Answers;
      readonly limit: LimitError;
    }
  | Inconsistent;

/**
 * The pairs that `query` joins in every database that is consistent with the views: section 5 of
 * Calvanese, De Giacomo, Lenzerini and Vardi, "View-Based Query Processing for Regular Path Queries
 * with Inverse". Co-NP-complete in the size of the viewgraph.
 */
export function certainAnswers(
  viewgraph: Graph,
  views: readonly View[] | string,
  query: Path | string,
  options: CertainOptions = {},
): Promise<Decision> {
  return decide('certain', viewgraph, views, query, options);
}

/** The pairs of the viewgraph's nodes that `query` joins in some such database. */
export function possibleAnswers(
  viewgraph: Graph,
  views: readonly View[] | string,
  query: Path | string,
  options: CertainOptions = {},
): Promise<Decision> {
  return decide('possible', viewgraph, views, query, options);
}

async function decide(
  modality: Modality,
  viewgraph: Graph,
  givenViews: readonly View[] | string,
  givenQuery: Path | string,
  givenOptions: CertainOptions,
): Promise<Decision> {
  const budget = new Budget(givenOptions);
  const {
    queries: [query],
    views,
    options,
  } = inFullWithConstraints({ viewgraph }, [toPath(givenQuery)], toViews(givenViews), givenOptions);
  const ends = namedEnds(options, (name) => name);
  const strangers = strangerPairs(viewgraph, query, ends, options);
  const limit = checkedLimit(options) - strangers.length;
  const { predicates, searchSteps, onProgress } = options;
  const bounds = new Bounds(viewgraph.nodes, { ...ends, limit, onProgress }, budget);
  const proved = unionOf(strangers, bounds.proved);
  try {
    const problem = answeringProblem(viewgraph, views, query, options, budget, modality);
    const reason = emptyWordConflict(problem);
    if (reason) return { status: 'inconsistent', reason };
    if (modality === 'certain' && isWorthRewriting(problem, budget)) {
      const constraints = problem.absorbed ? options.constraints : [];
      const settings = { ...ends, predicates, constraints, searchSteps };
      proveByRewriting(viewgraph, views, query, settings, bounds, budget);
    }
    const consistent = await decideTheRest(problem, modality, bounds, budget);
    return consistent ? { status: 'decided', answers: proved } : inconsistent(problem);
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    return { status: 'undecided', proved, undecided: bounds.open, limit: error };
  }
}

/** The rewriting's answers are certain whatever the domain, and whatever complete views add. */
function proveByRewriting(
  viewgraph: Graph,
  views: readonly View[],
  query: Path,
  options: AnswerOptions,
  bounds: Bounds,
  budget: Budget,
): void {
  if (bounds.openSources().length === 0) return;
  const answers = answerFromViews(viewgraph, views, query, options, budget);
  for (const { groups, targets } of answers.batches()) {
    for (let at = 0; at < groups.length; at += 3) {
      if (groups[at] >= viewgraph.nodeCount) continue;
      bounds.prove(groups[at], targets.subarray(groups[at + 1], groups[at + 2]));
    }
    if (bounds.isFull) return;
  }
}

/** Says whether any database satisfies the views. */
async function decideTheRest(
  problem: AnsweringProblem,
  modality: Modality,
  bounds: Bounds,
  budget: Budget,
): Promise<boolean> {
  if (canBeInconsistent(problem)) {
    return decideTogether(problem, modality, bounds, budget);
  }
  if (modality === 'possible') {
    // Sound views allow the graph with every edge, in which a non-empty word joins any pair.
    const joinsAll = hasNonEmptyWord(problem.query);
    for (const source of bounds.openSources()) {
      if (joinsAll) bounds.proveAll(source);
      else if (problem.query.accepting[0]) bounds.prove(source, [source]);
    }
  } else if (bounds.openSources().length > 0) {
    await new PrivatePaths(problem, budget).decide(bounds);
    if (bounds.openSources().length > 0) await decideTogether(problem, modality, bounds, budget);
  }
  return true;
}

export function inconsistent({ closed, absorbed, constraints }: AnsweringProblem): Inconsistent {
  const pairs = `the pairs that must hold${absorbed || constraints.length > 0 ? ' and to satisfy the constraints' : ''}`;
  const ways = `every way to join ${pairs}${closed ? ', within the closed domain,' : ''}`;
  return { status: 'inconsistent', reason: `${ways} adds a pair to an exact or complete view` };
}

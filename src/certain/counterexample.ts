import { Budget } from '../budget.js';
import { inFullWithConstraints } from '../constraints/prefixed-labels.js';
import { InputError } from '../errors.js';
import type { Pair } from '../evaluation/answers.js';
import type { Graph } from '../graph/graph.js';
import { toPath } from '../paths/parse.js';
import type { Path } from '../paths/path.js';
import { toViews, type View } from '../paths/views.js';
import {
  type AnsweringProblem,
  answeringProblem,
  canBeInconsistent,
  type DomainOptions,
  emptyWordConflict,
} from './answering-problem.js';
import { Bounds } from './bounds.js';
import { databaseOf } from './database.js';
import { type Inconsistent, inconsistent } from './decide.js';
import type { LaidPath } from './effects/minimal-words.js';
import { PrivatePaths } from './private-paths/by-source.js';
import { decideTogether, sharedCounterexample } from './shared-paths/together.js';

export type Explanation =
  /** `database` is consistent with the views, and the query does not join the pair in it. */
  | { readonly status: 'not-certain'; readonly database: Graph }
  | { readonly status: 'certain' }
  | Inconsistent;

/** Looks for a database that shows that `pair` is not a certain answer. A limit raises a `LimitError`. */
export async function findCounterexample(
  viewgraph: Graph,
  views: readonly View[] | string,
  query: Path | string,
  givenPair: Pair,
  options: DomainOptions = {},
): Promise<Explanation> {
  const budget = new Budget(options);
  const given = { ...options, from: givenPair[0], to: givenPair[1] };
  const full = inFullWithConstraints({ viewgraph }, [toPath(query)], toViews(views), given);
  const pair: Pair = [full.options.from, full.options.to];
  const problem = answeringProblem(viewgraph, full.views, full.queries[0], full.options, budget);
  const stranger = pair.find((node) => !viewgraph.hasNode(node));
  if (stranger !== undefined) throw new InputError(`the viewgraph has no node ${stranger}`);
  const reason = emptyWordConflict(problem);
  if (reason) return { status: 'inconsistent', reason };
  const paths = await pathsWithout(pair, problem, budget);
  const source = problem.nodes.idOf(pair[0]);
  if (paths) return { status: 'not-certain', database: databaseOf(problem, paths, source, budget) };
  if (!canBeInconsistent(problem)) return { status: 'certain' };
  // With no pair open, all that is asked is whether the views have a database.
  const bounds = new Bounds(problem.nodes, { from: pair[0] }, budget);
  bounds.keepOnly(source, []);
  const consistent = await decideTogether(problem, 'certain', bounds, budget);
  return consistent ? { status: 'certain' } : inconsistent(problem);
}

async function pathsWithout(
  [from, to]: Pair,
  problem: AnsweringProblem,
  budget: Budget,
): Promise<readonly LaidPath[] | undefined> {
  const { nodes } = problem;
  const [source, target] = [nodes.idOf(from), nodes.idOf(to)];
  if (!canBeInconsistent(problem)) {
    const verdict = await new PrivatePaths(problem, budget).refute(source, target);
    if (verdict !== 'unknown') return verdict === 'certain' ? undefined : verdict;
  }
  return sharedCounterexample(problem, source, new Bounds(nodes, { from, to }, budget), budget);
}

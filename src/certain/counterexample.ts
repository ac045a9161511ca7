import { type Alphabet, OTHER_LABELS } from '../automata/alphabet.js';
import { Budget } from '../budget.js';
import { InputError } from '../errors.js';
import type { Pair } from '../evaluation/answers.js';
import { EdgeList } from '../graph/edge-list.js';
import { Graph } from '../graph/graph.js';
import { NameTable } from '../graph/names.js';
import { toPath } from '../paths/parse.js';
import type { Path } from '../paths/path.js';
import { toViews, type View } from '../paths/views.js';
import { Bounds } from './bounds.js';
import { type Inconsistent, inconsistent } from './decide.js';
import { type LaidPath, symbolsOf } from './minimal-words.js';
import { hasPrivatePaths, privateCounterexample } from './private-paths.js';
import {
  type AnsweringProblem,
  answeringProblem,
  type DomainOptions,
  emptyWordConflict,
} from './problem.js';
import { decideTogether, sharedCounterexample } from './shared-paths.js';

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
  pair: Pair,
  options: DomainOptions = {},
): Promise<Explanation> {
  const budget = new Budget(options);
  const problem = answeringProblem(viewgraph, toViews(views), toPath(query), options, budget);
  const { nodes } = problem;
  const [from, to] = pair;
  const stranger = pair.find((node) => !viewgraph.hasNode(node));
  if (stranger !== undefined) throw new InputError(`the viewgraph has no node ${stranger}`);
  const reason = emptyWordConflict(problem);
  if (reason) return { status: 'inconsistent', reason };
  const bounds = new Bounds(nodes, { from, to }, budget);
  const paths = hasPrivatePaths(problem)
    ? await privateCounterexample(problem, nodes.idOf(from), nodes.idOf(to), budget)
    : await sharedCounterexample(problem, bounds, budget);
  if (paths) return { status: 'not-certain', database: databaseOf(problem, paths) };
  if (!problem.views.some((view) => view.complete)) return { status: 'certain' };
  // With no pair left open, all that is asked is whether the views have a database.
  bounds.keepOnly(nodes.idOf(from), []);
  const consistent = await decideTogether(problem, 'certain', bounds, budget);
  return consistent ? { status: 'certain' } : inconsistent(problem);
}

/** The graph of some paths. Their unnamed nodes become _:1, _:2 and so on. */
function databaseOf(problem: AnsweringProblem, paths: readonly LaidPath[]): Graph {
  const { nodes, alphabet } = problem;
  const names = new NameTable();
  for (let node = 0; node < nodes.size; node++) names.intern(nodes.nameOf(node));
  let blanks = 0;
  const newNode = (): number => {
    while (names.idOf(`_:${++blanks}`) >= 0);
    return names.intern(`_:${blanks}`);
  };
  const labelOfClass = alphabet.classes.map(([label = unusedLabel(alphabet)]) => label);
  const labels = new NameTable();
  const edges = new EdgeList();
  const bare = new Set(Array(nodes.size).keys());
  for (const { source, word, target } of paths) {
    const symbols = symbolsOf(word);
    let node = source;
    for (const [index, symbol] of symbols.entries()) {
      const next = index === symbols.length - 1 ? target : newNode();
      const label = labels.intern(labelOfClass[alphabet.classOfSymbol(symbol)]);
      if (alphabet.isBackward(symbol)) edges.add(next, label, node);
      else edges.add(node, label, next);
      node = next;
    }
    bare.delete(source);
    bare.delete(target);
  }
  // A file of edges would lose a node that has none, so it gets a loop if that can change nothing.
  if (ignoresOtherLabels(problem)) {
    for (const node of bare) edges.add(node, labels.intern(labelOfClass[OTHER_LABELS]), node);
  }
  const labelNames = Array.from({ length: labels.size }, (_, label) => labels.nameOf(label));
  return Graph.fromNumbers(names, labelNames, edges);
}

function unusedLabel(alphabet: Alphabet): string {
  let label = 'other';
  for (let count = 2; alphabet.classOf(label) !== OTHER_LABELS; count++) label = `other${count}`;
  return label;
}

function ignoresOtherLabels({ query, views, alphabet }: AnsweringProblem): boolean {
  const watched = [query, ...views.filter((view) => view.complete).map((view) => view.nfa)];
  return watched.every((nfa) =>
    nfa.symbols.every((symbol) => alphabet.classOfSymbol(symbol) !== OTHER_LABELS),
  );
}

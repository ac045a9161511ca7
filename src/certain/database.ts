import { OTHER_LABELS } from '../automata/alphabet.js';
import type { Budget } from '../budget.js';
import { guidedChase } from '../constraints/chase/guided.js';
import { Sketch, type SketchEdge } from '../constraints/chase/sketch.js';
import { isWord } from '../constraints/rules.js';
import { EdgeList } from '../graph/edges/edge-list.js';
import { Graph } from '../graph/graph.js';
import { NameTable } from '../graph/names/names.js';
import type { AnsweringProblem } from './answering-problem.js';
import type { LaidPath } from './effects/minimal-words.js';

/**
 * The graph of some paths. Unnamed nodes become _:1, _:2 and so on. If the query has absorbed
 * constraints, the graph is extended to satisfy them, in a way that gives `source` no new answer.
 */
export function databaseOf(
  problem: AnsweringProblem,
  paths: readonly LaidPath[],
  source: number,
  budget: Budget,
): Graph {
  const { nodes, alphabet, absorbed, query } = problem;
  const steps = stepsOf([...paths, ...loopsOnBareNodes(problem, paths)], nodes.size);
  // With the last named node in the sketch, the chase numbers its new nodes after all the named.
  const sketch = absorbed && new Sketch(steps, source, nodes.size - 1);
  const all = sketch ? guidedChase(sketch, query, absorbed, budget).edges : steps;
  const names = new NameTable();
  for (let node = 0; node < nodes.size; node++) names.intern(nodes.nameOf(node));
  const labelOfClass = alphabet.classes.map((_, index) => alphabet.labelOf(index));
  const labels = new NameTable();
  const edges = new EdgeList();
  let blanks = 0;
  for (const [from, symbol, to] of all) {
    while (names.size <= Math.max(from, to)) names.intern(`_:${++blanks}`);
    const label = labels.intern(labelOfClass[alphabet.classOfSymbol(symbol)]);
    if (alphabet.isBackward(symbol)) edges.add(to, label, from);
    else edges.add(from, label, to);
  }
  const labelNames = Array.from({ length: labels.size }, (_, label) => labels.nameOf(label));
  return Graph.fromNumbers(names, labelNames, edges);
}

/** The paths' single steps. Unnamed nodes are numbered from `nextNode`. */
function stepsOf(paths: readonly LaidPath[], nextNode: number): SketchEdge[] {
  return paths.flatMap(({ source, symbols, target }) => {
    const stops = [source, ...symbols.slice(1).map(() => nextNode++), target];
    return symbols.map((symbol, at): SketchEdge => [stops[at], symbol, stops[at + 1]]);
  });
}

/** A file of edges would lose a node that has none, so it gets a loop if that can change nothing. */
function loopsOnBareNodes(problem: AnsweringProblem, paths: readonly LaidPath[]): LaidPath[] {
  const { nodes, alphabet, absorbed } = problem;
  // A constraint whose left side has the empty word calls for a loop on every node.
  const due = absorbed?.rules.find(({ left }) => !isWord(left) && left.accepting[0]);
  if (!due && !ignoresOtherLabels(problem)) return [];
  const symbols = due?.right ?? [alphabet.symbolOfClass(OTHER_LABELS, false)];
  const bare = new Set(Array(nodes.size).keys());
  for (const { source, target } of paths) for (const end of [source, target]) bare.delete(end);
  return Array.from(bare, (node) => ({ source: node, symbols, target: node }));
}

function ignoresOtherLabels({ query, views, constraints, alphabet }: AnsweringProblem): boolean {
  const watched = [
    query,
    ...views.filter((view) => view.complete).map((view) => view.nfa),
    ...constraints.map(({ left }) => left),
  ];
  return watched.every((nfa) =>
    nfa.symbols.every((symbol) => alphabet.classOfSymbol(symbol) !== OTHER_LABELS),
  );
}

import { OTHER_LABELS } from '../automata/alphabet.js';
import { EdgeList } from '../graph/edge-list.js';
import { Graph } from '../graph/graph.js';
import { NameTable } from '../graph/names.js';
import type { AnsweringProblem } from './answering-problem.js';
import type { LaidPath } from './effects/minimal-words.js';

/** The graph of some paths. Their unnamed nodes become _:1, _:2 and so on. */
export function databaseOf(problem: AnsweringProblem, paths: readonly LaidPath[]): Graph {
  const { nodes, alphabet } = problem;
  const names = new NameTable();
  for (let node = 0; node < nodes.size; node++) names.intern(nodes.nameOf(node));
  let blanks = 0;
  const newNode = (): number => {
    while (names.idOf(`_:${++blanks}`) >= 0);
    return names.intern(`_:${blanks}`);
  };
  const labelOfClass = alphabet.classes.map((_, index) => alphabet.labelOf(index));
  const labels = new NameTable();
  const edges = new EdgeList();
  const bare = new Set(Array(nodes.size).keys());
  for (const { source, symbols, target } of paths) {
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

function ignoresOtherLabels({ query, views, alphabet }: AnsweringProblem): boolean {
  const watched = [query, ...views.filter((view) => view.complete).map((view) => view.nfa)];
  return watched.every((nfa) =>
    nfa.symbols.every((symbol) => alphabet.classOfSymbol(symbol) !== OTHER_LABELS),
  );
}

// A *stranger* is a node that is asked about, but that the viewgraph lacks. It matches only itself,
// by the empty word, as it does in any graph.
import type { Answers, Pair } from '../evaluation/answers.js';
import type { NamedEnds } from '../evaluation/ends.js';
import { type EvaluateOptions, evaluate } from '../evaluation/evaluate.js';
import { Graph } from '../graph/graph.js';
import type { Path } from '../paths/path.js';

export function strangerPairs(
  viewgraph: Graph,
  query: Path,
  { sources, targets }: NamedEnds,
  { predicates, limit, memoryBytes, timeoutSeconds }: EvaluateOptions,
): Pair[] {
  const strangers = [...(sources ?? targets ?? [])].filter((name) => !viewgraph.hasNode(name));
  if (strangers.length === 0) return [];
  const options = { sources: strangers, targets, predicates, limit, memoryBytes, timeoutSeconds };
  return [...evaluate(Graph.from([]), query, options)];
}

/** The pairs of some strangers, and those of the viewgraph's nodes. */
export function unionOf(strangers: readonly Pair[], others: Answers): Answers {
  if (strangers.length === 0) return others;
  const names = new Set(strangers.map(([name]) => name));
  return {
    count: () => names.size + others.count(),
    has: (from, to) => (from === to && names.has(from)) || others.has(from, to),
    *[Symbol.iterator]() {
      yield* strangers;
      yield* others;
    },
  };
}

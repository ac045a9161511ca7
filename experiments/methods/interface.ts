// What a method of the user's own is given, and what it gives back.
import type { Limits } from '../../src/budget.js';
import type { Pair } from '../../src/evaluation/answers.js';
import type { Graph } from '../../src/graph/graph.js';

export interface MethodInput {
  /** Where the set has views, their viewgraph. A module that exports `usesGraph = false` has none. */
  readonly graph: Graph;
  /** The same graph as TSV with no header. */
  readonly graphFile: string;
  /** The text of a views file, if the set has views. */
  readonly views: string | undefined;
  /** The method's `settings` in the config. */
  readonly settings: Readonly<Record<string, unknown>>;
  /** The time for one answer, and the memory. The harness enforces both. */
  readonly limits: Required<Limits>;
  /** An empty folder, which is removed afterwards. */
  readonly scratchFolder: string;
}

export interface MethodQuestion {
  /** Over the graph's labels or, where there are views, over those of their definitions. */
  readonly query: string;
  readonly from: string | undefined;
  readonly to: string | undefined;
  /** Only the pairs (x, x) are wanted. The harness drops any others. */
  readonly sameEnds: boolean;
  /** The number of distinct pairs may be given in place of them. */
  readonly count: boolean;
}

/** Pairs may come in any order, and more than once. */
export type MethodAnswer =
  Iterable<Pair | readonly string[]> | AsyncIterable<Pair | readonly string[]> | number;

/** The timed part of a method. */
export interface Answerer {
  (question: MethodQuestion): MethodAnswer | Promise<MethodAnswer>;
  /** Called when the graph is no longer needed. */
  close?(): void | Promise<void>;
}

/** The default export of a method's module. It is called once for each graph, and timed apart. */
export type MethodModule = (input: MethodInput) => Answerer | Promise<Answerer>;

/** Thrown by a method for a query or a graph that it does not handle. Only its `name` is read. */
export class UnsupportedError extends Error {
  override name = 'UnsupportedError';
}

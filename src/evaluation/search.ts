import type { Budget } from '../budget.js';
import { LimitError } from '../errors.js';
import type { Graph } from '../graph/graph.js';
import { selfPairs } from './batch.js';
import type { Course } from './ends.js';
import type { Machine } from './machine.js';
import { Product, type Strategy, type Work } from './product.js';
import { Run } from './run.js';
import { otherNodes, startNodes } from './start-nodes.js';
import { type WalkedBatch, Walks } from './walk.js';

/** What the caller does with the pairs. `stream` may stop after any; `list` takes them all. */
export type Purpose = 'count' | 'list' | 'stream' | 'paths';

export interface Request {
  readonly course: Course;
  readonly purpose: Purpose;
  /** How many pairs the caller will take at most. */
  readonly limit: number;
  readonly strategy: Strategy;
}

/** Pairs from start to end of the search, or only their number if that is all that was asked for. */
export type Found = WalkedBatch | number;

/** A product costs about as much as this many walks over it. */
const FEW_STARTS = 3;
/** Steps that walks may take before a product is built: at least, and for each pair of a limit. */
const FREE_STEPS = 2 ** 13;
const STEPS_PER_PAIR = 256;
/** What starting a walk costs, in steps. */
const STEPS_PER_WALK = 32;

/**
 * Finds the pairs of a request in one of two ways. A walk from one start gives its first pair at
 * once, and stores little. The product must be whole before it gives any, but then shares its work
 * among all starts. So walks go first while they are cheap, and the product takes the rest.
 */
export class Search {
  /** What it took, once it has ended or been left. */
  work: Work | undefined;
  readonly #graph: Graph;
  readonly #request: Request;
  readonly #budget: Budget;
  #starts: Uint32Array | undefined;
  /** The starts whose pairs are all out, and whether some of the next ones' are. */
  #finished = 0;
  #midway = false;
  #walksOnly: boolean;

  constructor(graph: Graph, request: Request, budget: Budget) {
    this.#graph = graph;
    this.#request = request;
    this.#budget = budget;
    this.#starts = request.course.starts;
    this.#walksOnly = request.purpose === 'paths';
  }

  /** A stranger has the number after the graph's last node, plus its place among the strangers. */
  *found(machine: Machine): Generator<Found> {
    const { nodeCount } = this.#graph;
    const { course, purpose } = this.#request;
    const { starts, wanted, strangers } = course;
    if (machine.acceptsEmptyWord && strangers.length > 0) {
      yield selfPairs(Uint32Array.from(strangers, (_, index) => nodeCount + index));
    }
    if (starts?.length === 0 || wanted?.length === 0) return;
    yield* this.#attempts(machine);
    if (starts || !machine.acceptsEmptyWord) return;
    const chosen = this.#starts as Uint32Array;
    if (purpose === 'count') yield nodeCount - chosen.length;
    else for (const loners of otherNodes(chosen, nodeCount)) yield selfPairs(loners);
  }

  /** Where memory runs out between two starts, goes on in a way that may need less. */
  *#attempts(first: Machine): Generator<Found> {
    const machines = [() => first, ...(first.fallbacks ?? [])];
    let failure: unknown;
    while (machines.length > 0) {
      try {
        return yield* this.#attempt(machines[0](this.#budget));
      } catch (error) {
        if (!(error instanceof LimitError) || error.limit !== 'memory' || this.#midway) throw error;
        failure ??= error;
        const given = this.#request.course.starts?.length ?? 0;
        if (given > FEW_STARTS && !this.#walksOnly) this.#walksOnly = true;
        else machines.shift();
      }
    }
    throw failure;
  }

  *#attempt(machine: Machine): Generator<Found> {
    const { course, purpose, limit, strategy } = this.#request;
    const { reversed, starts: given } = course;
    const run = new Run(this.#graph, machine, course, this.#budget);
    const parts: (Walks | Product)[] = [];
    try {
      this.#starts ??= startNodes(run);
      const starts = this.#starts;
      if (given || purpose === 'stream' || purpose === 'paths' || limit < Infinity) {
        // Only a walk from all the starts at once knows which pairs are the nearest of all.
        const together = given && given.length > 1 && purpose !== 'count' && limit < Infinity;
        const walks = new Walks(run, starts, together || purpose === 'paths', reversed);
        parts.push(walks);
        while (this.#finished < starts.length && this.#prefers(walks, starts.length)) {
          const count = together ? starts.length : 1;
          yield* this.#hand(run, walks.from(this.#finished, count), count);
        }
        if (this.#finished === starts.length) return;
      }
      const rest = starts.subarray(this.#finished);
      const product = new Product(run, rest);
      parts.push(product);
      const found = purpose === 'count' ? [product.count(strategy)] : product.batches(strategy);
      yield* this.#hand(run, found, rest.length);
    } finally {
      this.work = workOf(run, parts);
      run.kernel.release();
    }
  }

  #prefers(walks: Walks, startCount: number): boolean {
    if (this.#walksOnly || startCount - this.#finished <= FEW_STARTS) return true;
    const { limit } = this.#request;
    const steps = walks.nodeCount + walks.edgeCount + STEPS_PER_WALK * this.#finished;
    return steps < FREE_STEPS + (limit < Infinity ? startCount + STEPS_PER_PAIR * limit : 0);
  }

  /** Hands on all the pairs of `startCount` starts. The caller may run other queries meanwhile. */
  *#hand(run: Run, pairs: Iterable<Found>, startCount: number): Generator<Found> {
    for (const found of pairs) {
      this.#midway = true;
      yield found;
      run.kernel.resume();
    }
    this.#midway = false;
    this.#finished += startCount;
  }
}

function workOf({ kernel: { call }, machine }: Run, parts: readonly (Walks | Product)[]): Work {
  const edgesFollowed: number[] = [];
  for (let symbol = 0; symbol < machine.symbols.symbolCount; symbol++) {
    edgesFollowed.push(call.edgesFollowed(symbol));
  }
  return {
    productNodes: parts.reduce((sum, part) => sum + part.nodeCount, 0),
    productEdges: parts.reduce((sum, part) => sum + part.edgeCount, 0),
    subsets: machine.makesSubsets ? call.subsetCount() : 0,
    edgesFollowed,
  };
}

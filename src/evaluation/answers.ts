import type { Budget } from '../budget.js';
import { Graph } from '../graph/graph.js';
import type { Machine } from './machine.js';
import { type Batch, countPairs, Product, type Strategy, selfPairs, type Work } from './product.js';

export type Pair = readonly [source: string, target: string];

/**
 * A set of pairs that is never held whole. Counting, testing and iterating each evaluate the query
 * anew, within the limits given. Iteration gives each pair once, in no stated order.
 */
export interface Answers extends Iterable<Pair> {
  count(): number;
  /** Explores only what `source` reaches. */
  has(source: string, target: string): boolean;
}

/** Fixes an end of the pairs. A node that the graph lacks still matches itself by the empty word. */
export interface Ends {
  readonly from?: string;
  readonly to?: string;
}

/** Gives the machine for the words or, if `reversed`, for the words read from their ends. */
export type MachineSource = (reversed: boolean, budget: Budget) => Machine;

/** The answers of a machine on a graph. */
export class Evaluation implements Answers {
  /** What the last count or iteration took. */
  work: Work | undefined;
  strategy: Strategy = 'choose';
  readonly #graph: Graph;
  readonly #machines: MachineSource;
  readonly #ends: Ends;
  readonly #resume: () => Budget;
  readonly #built = new Map<boolean, Machine>();

  constructor(graph: Graph, machines: MachineSource, { from, to }: Ends, budget: Budget) {
    this.#graph = graph;
    this.#machines = machines;
    this.#ends = { from, to };
    this.#resume = budget.suspend();
  }

  count(): number {
    if (this.#ends.from !== undefined || this.#ends.to !== undefined) {
      return countPairs(this.batches());
    }
    const product = this.#product(this.#graph);
    try {
      return product.count(this.strategy);
    } finally {
      product.release();
    }
  }

  has(source: string, target: string): boolean {
    const { from = source, to = target } = this.#ends;
    const free = this.#ends.from === undefined && this.#ends.to === undefined;
    if (from !== source || to !== target || (free && !this.#graph.hasNode(source))) return false;
    return [...this.#between(source, target)].length > 0;
  }

  *[Symbol.iterator](): Iterator<Pair> {
    for (const { groups, targets } of this.batches()) {
      for (let group = 0; group < groups.length; group += 3) {
        const source = this.nameOf(groups[group]);
        for (let index = groups[group + 1]; index < groups[group + 2]; index++) {
          yield [source, this.nameOf(targets[index])];
        }
      }
    }
  }

  /** The pairs as node numbers, which `nameOf` names. */
  batches(): Generator<Batch> {
    const { from, to } = this.#ends;
    return from === undefined && to === undefined ? this.#listed() : this.#between(from, to);
  }

  /** The number after the graph's last stands for a fixed end that the graph lacks. */
  nameOf(node: number): string {
    const { nodes } = this.#graph;
    return node < nodes.size ? nodes.nameOf(node) : ((this.#ends.from ?? this.#ends.to) as string);
  }

  *#between(from: string | undefined, to: string | undefined): Generator<Batch> {
    const { nodes } = this.#graph;
    const start = nodes.idOf((from ?? to) as string);
    if (start < 0) {
      const product = this.#product(Graph.from([]));
      const matches = product.acceptsEmptyWord && (from ?? to) === (to ?? from);
      product.release();
      if (matches) yield selfPairs(Uint32Array.of(nodes.size));
      return;
    }
    for (const batch of this.#listed(start, from === undefined)) {
      if (from === undefined) yield pairsInto(start, batch.targets);
      else if (to === undefined) yield batch;
      else if (batch.targets.includes(nodes.idOf(to))) yield pairsInto(nodes.idOf(to), [start]);
    }
  }

  *#listed(node?: number, reversed = false): Generator<Batch> {
    const product = this.#product(this.#graph, node, reversed);
    try {
      // One search lists just the targets, with no gaps between them.
      yield* product.batches(node === undefined ? this.strategy : 'search');
    } finally {
      product.release();
    }
  }

  #product(graph: Graph, node?: number, reversed = false): Product {
    const budget = this.#resume();
    const machine = this.#built.get(reversed) ?? this.#machines(reversed, budget);
    this.#built.set(reversed, machine);
    const product = new Product(graph, machine, budget, { node, reversed });
    this.work = product.work;
    return product;
  }
}

function pairsInto(target: number, sources: ArrayLike<number>): Batch {
  const groups = new Uint32Array(3 * sources.length);
  for (let index = 0; index < sources.length; index++) {
    groups[3 * index] = sources[index];
    groups[3 * index + 2] = 1;
  }
  return { groups, targets: Uint32Array.of(target) };
}

import type { Budget } from '../budget.js';
import type { Graph } from '../graph/graph.js';
import type { Address } from '../kernel/exports.js';
import { Kernel } from '../kernel/kernel.js';
import type { Machine } from './machine.js';

const TASK = 'evaluating the query';

/** How answers are read off the product. `choose` decides by a sample; the others are for tests. */
export type Strategy = 'choose' | 'search' | 'blocks';
const STRATEGIES: readonly Strategy[] = ['choose', 'search', 'blocks'];

/** Some answers, as node numbers. Its arrays are valid until the next batch is asked for. */
export interface Batch {
  /** Three words for each source: the node, and where its targets start and end in `targets`. */
  readonly groups: Uint32Array;
  readonly targets: Uint32Array;
}

/** What building a product took. None of it depends on the machine that runs it. */
export interface Work {
  readonly productNodes: number;
  readonly productEdges: number;
  /** Subsets made on the way; 0 for an automaton that was built beforehand. */
  readonly subsets: number;
  /** For each symbol, the graph edges followed on it. */
  readonly edgesFollowed: readonly number[];
}

export interface Start {
  /** The one node to start from. By default, every node. */
  readonly node?: number;
  /** Walk every edge the other way, for a machine that reads its words from the end. */
  readonly reversed?: boolean;
}

/** The reachable part of machine × graph, held in a kernel until `release`. */
export class Product {
  readonly #kernel: Kernel;
  readonly #budget: Budget;
  readonly #machine: Machine;
  readonly #nodeCount: number;
  /** How many nodes are left out of the product, yet paired with themselves by the empty word. */
  readonly #loners: number;

  constructor(graph: Graph, machine: Machine, budget: Budget, { node, reversed = false }: Start) {
    const { symbols } = machine;
    const forward = symbols.twoWay || !reversed ? graph.forward : undefined;
    const backward = symbols.twoWay || reversed ? graph.backward : undefined;
    const kernel = Kernel.acquire(TASK, budget, { forward, backward });
    const { call } = kernel;
    this.#kernel = kernel;
    this.#budget = budget;
    this.#machine = machine;
    this.#nodeCount = graph.nodeCount;
    try {
      machine.load(kernel);
      const symbolsOfLabels = (inverse: boolean): Address =>
        kernel.upload(
          new Int32Array(graph.labels.map((label) => symbols.symbolOf(label, inverse))),
        );
      call.setSymbols(
        forward ? symbolsOfLabels(reversed) : 0,
        backward ? symbolsOfLabels(!reversed) : 0,
      );
      const pairsAll = node === undefined && this.acceptsEmptyWord;
      let count = 1;
      if (node === undefined) {
        count = machine.startsEverywhere
          ? call.chooseAllNodes(graph.nodeCount)
          : call.chooseMovingNodes(graph.nodeCount, graph.labels.length);
      }
      const sources = node === undefined ? call.chosenNodes() : kernel.upload(Uint32Array.of(node));
      this.#loners = pairsAll ? graph.nodeCount - count : 0;
      call.beginProduct(sources, count, graph.nodeCount, symbols.symbolCount);
      while (!call.growProduct()) budget.checkTime(TASK);
    } catch (error) {
      kernel.release();
      throw error;
    }
  }

  get acceptsEmptyWord(): boolean {
    return this.#kernel.call.accepts(0) === 1;
  }

  get work(): Work {
    const { call } = this.#kernel;
    const length = this.#machine.symbols.symbolCount;
    return {
      productNodes: call.productNodeCount(),
      productEdges: call.productEdgeCount(),
      subsets: this.#machine.makesSubsets ? call.subsetCount() : 0,
      edgesFollowed: Array.from({ length }, (_, symbol) => call.edgesFollowed(symbol)),
    };
  }

  count(strategy: Strategy): number {
    const { call } = this.#kernel;
    call.beginReachability(STRATEGIES.indexOf(strategy), false);
    while (!call.advanceReachability()) this.#budget.checkTime(TASK);
    return call.pairCount() + this.#loners;
  }

  /** Every pair once. All the pairs of a source are in one group. */
  *batches(strategy: Strategy): Generator<Batch> {
    const kernel = this.#kernel;
    const { call } = kernel;
    call.beginReachability(STRATEGIES.indexOf(strategy), true);
    for (let done = false; !done; this.#budget.checkTime(TASK)) {
      done = call.advanceReachability() === 1;
      yield {
        groups: kernel.words(call.batchGroupData(), call.batchGroupLength()),
        targets: kernel.words(call.batchTargetData(), call.batchTargetLength()),
      };
    }
    if (this.#loners > 0)
      yield selfPairs(kernel.words(call.otherNodes(this.#nodeCount), this.#loners));
  }

  release(): void {
    this.#kernel.release();
  }
}

/** Each node paired with itself. */
export function selfPairs(nodes: Uint32Array): Batch {
  const groups = new Uint32Array(3 * nodes.length);
  for (let index = 0; index < nodes.length; index++) {
    groups[3 * index] = nodes[index];
    groups[3 * index + 1] = index;
    groups[3 * index + 2] = index + 1;
  }
  return { groups, targets: nodes };
}

export function forEachPair(
  { groups, targets }: Batch,
  visit: (source: number, target: number) => void,
): void {
  for (let group = 0; group < groups.length; group += 3) {
    const source = groups[group];
    const end = groups[group + 2];
    for (let index = groups[group + 1]; index < end; index++) visit(source, targets[index]);
  }
}

export function countPairs(batches: Iterable<Batch>): number {
  let count = 0;
  for (const { groups } of batches) {
    for (let at = 0; at < groups.length; at += 3) count += groups[at + 2] - groups[at + 1];
  }
  return count;
}

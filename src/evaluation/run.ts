import type { Budget } from '../budget.js';
import type { Graph } from '../graph/graph.js';
import { type Adjacency, adjacencyBytes } from '../kernel/adjacency.js';
import { Kernel } from '../kernel/kernel.js';
import type { Rows } from '../kernel/rows.js';
import type { Batch } from './batch.js';
import type { Course } from './ends.js';
import { type LabelSymbols, labelSymbols } from './label-symbols.js';
import type { Machine } from './machine.js';

const TASK = 'evaluating the query';

/** Slices of work double from the first to the longest, so an early stop wastes at most half. */
const FIRST_SLICE = 2 ** 6;
const LONGEST_SLICE = 2 ** 16;

/** A way in which a run follows edges. */
export interface Direction {
  readonly rows: Adjacency;
  /** The same rows in the kernel's memory. */
  readonly placed: Rows;
  /** Whether an edge followed in this way is an inverse step of the pair's path. */
  readonly inverse: boolean;
  readonly symbols: LabelSymbols;
}

/** A machine and a graph in a kernel, until that is released. Walks and the product both work in one. */
export class Run {
  readonly graph: Graph;
  readonly machine: Machine;
  readonly kernel: Kernel;
  readonly directions: readonly Direction[];
  readonly #budget: Budget;
  #slice = FIRST_SLICE / 2;

  constructor(graph: Graph, machine: Machine, { reversed, wanted }: Course, budget: Budget) {
    const { symbols } = machine;
    const backwards = symbols.twoWay ? [false, true] : [reversed];
    const otherBytes = backwards.includes(true)
      ? adjacencyBytes(graph.nodeCount, graph.edgeCount, graph.labels.length)
      : 0;
    budget.checkMemory("reversing the graph's edges", otherBytes);
    const rows = backwards.map((backward) => (backward ? graph.backward : graph.forward));
    const use = { forward: graph.forward, directions: rows, otherBytes };
    const kernel = Kernel.acquire(TASK, budget, use);
    this.graph = graph;
    this.machine = machine;
    this.kernel = kernel;
    this.#budget = budget;
    this.directions = backwards.map((backward, index) => ({
      rows: rows[index],
      placed: kernel.directions[index],
      inverse: backward !== reversed,
      symbols: labelSymbols(graph, symbols, backward !== reversed),
    }));
    try {
      this.#load(wanted);
    } catch (error) {
      kernel.release();
      throw error;
    }
  }

  /** Checks the clock, and gives the steps that the kernel may take before the next check. */
  nextSlice(): number {
    this.#budget.checkTime(TASK);
    this.#slice = Math.min(2 * this.#slice, LONGEST_SLICE);
    return this.#slice;
  }

  /** The pairs that the kernel's last slice found. */
  batch(): Batch {
    const { kernel } = this;
    const { call } = kernel;
    return {
      groups: kernel.words(call.batchGroupData(), call.batchGroupLength()),
      targets: kernel.words(call.batchTargetData(), call.batchTargetLength()),
    };
  }

  #load(wanted: Uint32Array | undefined): void {
    const { kernel, machine } = this;
    const { call } = kernel;
    machine.load(kernel);
    call.useGraph(this.graph.nodeCount, wanted ? kernel.upload(wanted) : 0, wanted?.length ?? 0);
    for (const { placed, symbols } of this.directions) {
      call.addDirection(
        placed.nodeEdges.byteOffset,
        placed.labels.byteOffset,
        placed.labels.BYTES_PER_ELEMENT,
        placed.targets.byteOffset,
        kernel.upload(symbols.table),
        symbols.table.length / 2,
        symbols.other,
      );
    }
    call.beginMoves(machine.symbols.symbolCount);
    call.beginRefinement();
  }
}

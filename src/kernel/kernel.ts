import type { Budget } from '../budget.js';
import { LimitError } from '../errors.js';
import type { Adjacency } from './adjacency.js';
import type { BitNfa, SubsetRules } from './bit-nfa.js';
import type { Address, KernelExports } from './exports.js';
import { kernelModule } from './module.js';

/** WebAssembly memory never shrinks, so a kernel that a run left larger than this is let go. */
const MOST_BYTES_KEPT = 2 ** 28;

let spare: Kernel | undefined;

/** The directions of a graph that a run will read. */
export interface Directions {
  readonly forward?: Adjacency;
  readonly backward?: Adjacency;
}

/**
 * An instance of the WebAssembly kernel, held by one run at a time.
 *
 * A finished run hands its kernel to the next, which saves instantiating it and faulting its pages
 * in. All that carries over is the copy of the last graph; no result does. A run that is never
 * released, such as an abandoned iterator, just leaves its kernel to the garbage collector.
 */
export class Kernel {
  readonly call: KernelExports;
  #run: { readonly task: string; readonly budget: Budget } | undefined;
  readonly #resident = { forward: new WeakSet<Adjacency>(), backward: new WeakSet<Adjacency>() };

  private constructor() {
    const outOfMemory = (): never => {
      throw (
        this.#run?.budget.memoryError(this.#run.task) ??
        new LimitError('size', 'the graph is past the fixed limit of 4 GiB in compressed rows')
      );
    };
    const instance = new WebAssembly.Instance(kernelModule(), { arena: { outOfMemory } });
    this.call = instance.exports as unknown as KernelExports;
  }

  /** Starts a run. `task` names it in limit errors. Call `release` when it ends. */
  static acquire(task: string, budget: Budget, graph: Directions = {}): Kernel {
    const kernel = spare ?? new Kernel();
    spare = undefined;
    kernel.#makeResident(graph);
    kernel.#run = { task, budget };
    kernel.call.beginRun(budget.memoryBytes);
    return kernel;
  }

  release(): void {
    const used = this.call.usedBytes();
    const peak = this.#run?.budget.peak;
    if (peak) peak.kernelBytes = Math.max(peak.kernelBytes, used);
    this.#run = undefined;
    if (used <= MOST_BYTES_KEPT) spare = this;
  }

  allocate(bytes: number): Address {
    return this.call.allocateForHost(bytes) >>> 0;
  }

  /** Copies an array into the kernel. */
  upload(array: Uint32Array | Int32Array | Uint8Array): Address {
    const address = this.allocate(array.byteLength);
    const source = new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
    this.bytes(address, array.byteLength).set(source);
    return address;
  }

  /** A view of the kernel's memory, valid until the kernel next allocates. */
  words(address: Address, length: number): Uint32Array {
    return new Uint32Array(this.call.memory.buffer, address >>> 0, length);
  }

  bytes(address: Address, length: number): Uint8Array {
    return new Uint8Array(this.call.memory.buffer, address >>> 0, length);
  }

  loadBitNfa(nfa: BitNfa, { complement = false, doomed }: SubsetRules): void {
    this.call.loadBitNfa(
      this.upload(nfa.rows),
      4 * nfa.rowWords,
      4 * nfa.setWords,
      nfa.symbolCount,
      this.upload(nfa.initial),
      this.upload(nfa.final),
      complement,
      doomed ? this.upload(doomed) : 0,
    );
  }

  #makeResident(graph: Directions): void {
    const sides = ['forward', 'backward'] as const;
    if (sides.every((side) => !graph[side] || this.#resident[side].has(graph[side]))) return;
    this.call.clear();
    for (const side of sides) {
      this.#resident[side] = new WeakSet();
      const rows = graph[side];
      if (!rows) continue;
      const { nodeRuns, runLabels, runEdges, targets, labelRuns, labelSources } = rows;
      const arrays = [nodeRuns, runLabels, runEdges, targets, labelRuns, labelSources];
      this.call.setAdjacency(side === 'backward', ...arrays.map((array) => this.upload(array)));
      this.#resident[side].add(rows);
    }
    this.call.keepResident();
  }
}

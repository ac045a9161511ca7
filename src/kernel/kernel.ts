import type { Budget } from '../budget.js';
import type { BitNfa, SubsetRules } from './bit-nfa.js';
import type { Address, KernelExports } from './exports.js';
import type { Heap } from './heap.js';
import { Home } from './home.js';
import type { Rows } from './rows.js';

/** What a run reads of a graph. */
export interface GraphUse {
  readonly forward: Rows;
  /** The directions that it follows. */
  readonly directions: readonly Rows[];
  /** What it holds outside the arena that counts against the budget. */
  readonly otherBytes: number;
}

/**
 * One run of the WebAssembly kernel. It works beside its graph, in memory that earlier runs have
 * already touched; no result carries over.
 */
export class Kernel {
  readonly call: KernelExports;
  /** The graph's directions, as they lie in the kernel's memory. */
  readonly directions: readonly Rows[];
  readonly #home: Home;
  readonly #forward: Rows | undefined;
  readonly #heap: Heap;
  readonly #budget: Budget;
  readonly #exhausted: () => Error;

  private constructor(task: string, budget: Budget, graph: GraphUse | undefined) {
    const home = Home.of(graph?.forward);
    home.makeRoom();
    this.directions = graph?.directions.map((rows) => home.place(rows)) ?? [];
    this.#home = home;
    this.#forward = graph?.forward;
    this.#heap = home.heap;
    this.#budget = budget;
    this.#exhausted = () => budget.memoryError(task);
    this.#heap.exhausted = this.#exhausted;
    this.call = this.#heap.open(budget.memoryBytes - (graph?.otherBytes ?? 0));
  }

  /** Starts a run. `task` names it in limit errors. Call `release` when it ends. */
  static acquire(task: string, budget: Budget, graph?: GraphUse): Kernel {
    return new Kernel(task, budget, graph);
  }

  /** Call before going on, if other runs may have taken place since the last call. */
  resume(): void {
    this.#heap.resume(this.call);
    this.#heap.exhausted = this.#exhausted;
  }

  release(): void {
    const { peak } = this.#budget;
    peak.kernelBytes = Math.max(peak.kernelBytes, this.call.usedBytes());
    this.#heap.close(this.call);
    this.#home.tidy(this.#forward);
  }

  allocate(bytes: number): Address {
    return this.call.allocateForHost(bytes) >>> 0;
  }

  /** Copies an array into the kernel. */
  upload(array: Uint32Array | Int32Array | Uint8Array): Address {
    const address = this.allocate(array.byteLength);
    if (array.BYTES_PER_ELEMENT === 1) this.bytes(address, array.length).set(array);
    else this.words(address, array.length).set(array);
    return address;
  }

  /** A view of the kernel's memory. */
  words(address: Address, length: number): Uint32Array {
    return new Uint32Array(this.#heap.memory.buffer, address >>> 0, length);
  }

  bytes(address: Address, length: number): Uint8Array {
    return new Uint8Array(this.#heap.memory.buffer, address >>> 0, length);
  }

  loadBitNfa(nfa: BitNfa, { complement = false, doomed }: SubsetRules): void {
    this.call.loadBitNfa(
      nfa.stateCount,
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
}

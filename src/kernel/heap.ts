import { LimitError } from '../errors.js';
import type { KernelExports } from './exports.js';
import { kernelModule } from './module.js';

const PAGE_BYTES = 2 ** 16;
/** Addresses have 32 bits. The first page is left out, so that small numbers are no addresses. */
export const HEAP_BYTES = 2 ** 32 - 2 * PAGE_BYTES;
const MOST_IDLE_INSTANCES = 8;
/** So large that the allocator maps it and never touches it. */
const BALLAST_BYTES = 2 ** 25 + PAGE_BYTES;

/**
 * One WebAssembly memory, and the instances of the kernel that work in it.
 *
 *   | rows of graphs | a run that waits for its caller | the current run | free
 *
 * Everything new goes at the free end, so a query may start while another is being iterated, on the
 * one copy of the graph. The memory is of the shared kind only because growing any other kind
 * would empty every array that views it.
 */
export class Heap {
  readonly memory = createMemory();
  /** What `keep` has given out. */
  keptBytes = 0;
  /** The error for the current run, should it run out of memory. */
  exhausted: (() => Error) | undefined;
  #floor = PAGE_BYTES;
  #highWater = PAGE_BYTES;
  /** The instances with a run, in the order of their arenas' ends. */
  readonly #running: KernelExports[] = [];
  readonly #idle: KernelExports[] = [];
  /** The garbage collector does not weigh shared memory, so it is shown these in its place. */
  readonly #ballast: ArrayBuffer[] = [];

  /** Bytes below the free end that hold no graph. */
  get occupiedBytes(): number {
    return this.#freeEnd() - PAGE_BYTES - this.keptBytes;
  }

  /** Bytes that runs have touched. A memory never shrinks, so these stay as long as it does. */
  get touchedBytes(): number {
    return this.#highWater - PAGE_BYTES - this.keptBytes;
  }

  /** The address of zeroed bytes that outlive every run. */
  keep(bytes: number): number {
    const start = this.#freeEnd();
    const end = start + 64 * Math.ceil(bytes / 64);
    if (end > HEAP_BYTES) {
      throw new LimitError('size', 'the graph is past the fixed limit of 4 GiB in compressed rows');
    }
    const missing = Math.ceil((end - this.memory.buffer.byteLength) / PAGE_BYTES);
    if (missing > 0) this.#grow(missing);
    new Uint8Array(this.memory.buffer, start, Math.min(end, this.#highWater) - start).fill(0);
    this.keptBytes += end - start;
    this.#floor = end;
    this.#freeEnd();
    return start;
  }

  /** An instance whose run has begun. */
  open(budgetBytes: number): KernelExports {
    const instance = this.#idle.pop() ?? this.#instantiate();
    instance.beginRun(this.#freeEnd(), budgetBytes);
    this.#running.push(instance);
    return instance;
  }

  resume(instance: KernelExports): void {
    instance.resumeAt(this.#freeEnd());
    this.#running.splice(this.#running.lastIndexOf(instance), 1);
    this.#running.push(instance);
  }

  close(instance: KernelExports): void {
    this.#freeEnd();
    this.exhausted = undefined;
    this.#running.splice(this.#running.lastIndexOf(instance), 1);
    if (this.#idle.length < MOST_IDLE_INSTANCES) this.#idle.push(instance);
  }

  /** It also notes how far the memory has been used. */
  #freeEnd(): number {
    const end = Math.max(this.#floor, this.#running.at(-1)?.arenaTop() ?? 0);
    this.#highWater = Math.max(this.#highWater, end);
    while ((this.#ballast.length + 1) * BALLAST_BYTES < this.#highWater) {
      this.#ballast.push(new ArrayBuffer(BALLAST_BYTES));
    }
    return end;
  }

  #grow(pages: number): void {
    try {
      this.memory.grow(pages);
    } catch {
      throw new LimitError('memory', 'the graph needs more memory than this machine gives');
    }
  }

  #instantiate(): KernelExports {
    const outOfMemory = (): never => {
      throw this.exhausted?.();
    };
    const imports = { env: { memory: this.memory }, arena: { outOfMemory } };
    return new WebAssembly.Instance(kernelModule(), imports).exports as unknown as KernelExports;
  }
}

/** A shared memory reserves addresses for its maximum, and a phone may not have 4 GiB of them. */
function createMemory(maximum = 2 ** 16): WebAssembly.Memory {
  try {
    return new WebAssembly.Memory({ initial: 1, maximum, shared: true });
  } catch (error) {
    if (!(error instanceof RangeError) || maximum <= 2 ** 12) throw error;
    return createMemory(maximum / 2);
  }
}

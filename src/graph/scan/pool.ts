import { Worker } from 'node:worker_threads';
import { packageFile } from '../../package-file.js';
import { BLOCK, END } from './layout.js';
import type { ScanPlan } from './plan.js';
import { type Scan, scanIn } from './scanner.js';

/** Enough that a worker still has a block to scan when the main thread is late with the next. */
const SLOTS_A_WORKER = 4;

/** A block, with its scan if a worker has made one. */
export interface Scanned {
  readonly block: Buffer;
  readonly scan?: Scan;
}

/**
 * Workers that scan blocks ahead of the main thread. A block and its scan lie in a slot of shared
 * memory, and the slots are used in turn. If a worker fails, blocks come back without a scan.
 */
export class ScanPool {
  readonly #slots: SharedArrayBuffer[];
  readonly #workers: Worker[];
  readonly #waiting: ((isScanned: boolean) => void)[] = [];
  #next = 0;
  #hasFailed = false;

  constructor(plan: ScanPlan, workerCount: number) {
    const slots = Array.from(
      { length: SLOTS_A_WORKER * workerCount },
      () => new SharedArrayBuffer(END),
    );
    const file = packageFile('dist/src/graph/scan/worker.js');
    this.#slots = slots;
    this.#workers = Array.from({ length: workerCount }, () =>
      new Worker(file, { workerData: { plan, slots }, execArgv: [] })
        .on('message', (slot: number) => this.#waiting[slot](true))
        .on('error', () => {
          this.#hasFailed = true;
          for (const finish of this.#waiting) finish(false);
        }),
    );
  }

  /** This many blocks may be in the pool, counting any whose scan is still being read. */
  get capacity(): number {
    return this.#slots.length;
  }

  async scan(bytes: Uint8Array): Promise<Scanned> {
    const slot = this.#next++ % this.capacity;
    const memory = this.#slots[slot];
    const block = Buffer.from(memory, BLOCK, bytes.length);
    block.set(bytes);
    if (this.#hasFailed) return { block };
    const isScanned = await new Promise<boolean>((finish) => {
      this.#waiting[slot] = finish;
      this.#workers[slot % this.#workers.length].postMessage([slot, bytes.length]);
    });
    return { block, scan: isScanned ? scanIn(memory) : undefined };
  }

  async close(): Promise<void> {
    await Promise.all(this.#workers.map((worker) => worker.terminate()));
  }
}

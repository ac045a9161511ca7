import { Worker } from 'node:worker_threads';
import { packageFile } from '../../package-file.js';
import type { GraphBuilder } from '../builder.js';
import { type SharedTables, sharedTables } from './finder.js';
import { BLOCK, END } from './layout.js';
import type { ScanPlan } from './plan.js';
import { type Scan, scanIn } from './scanner.js';

/** Enough that a worker still has a block to scan when the main thread is late with the next. */
const JOBS_A_WORKER = 4;
/** Room for as many blocks as the main thread may take while the workers are busy. */
const SPARE_TRAYS = 3;

/** A block, with its scan if a worker has made one. */
export interface Scanned {
  readonly block: Buffer;
  readonly scan?: Scan;
}

export interface Job {
  readonly tray: number;
  readonly length: number;
  /** The tables of the graph's names, if they are not those that this worker has. */
  readonly tables?: SharedTables;
}

interface Helper {
  readonly worker: Worker;
  jobs: number;
  tables?: Job['tables'];
}

/**
 * Workers that scan blocks ahead of the main thread, and look up the names that it has numbered so
 * far. A block and its scan lie in a tray of shared memory, and the trays are used in turn. If the
 * workers are all busy, or one has failed, a block comes back without a scan.
 */
export class ScanPool {
  readonly #graph: GraphBuilder;
  readonly #trays: SharedArrayBuffer[];
  readonly #helpers: Helper[];
  readonly #waiting: ((isScanned: boolean) => void)[] = [];
  #next = 0;
  #hasFailed = false;

  constructor(plan: ScanPlan, graph: GraphBuilder, workerCount: number) {
    const trays = Array.from(
      { length: JOBS_A_WORKER * workerCount + SPARE_TRAYS },
      () => new SharedArrayBuffer(END),
    );
    const file = packageFile('dist/src/graph/scan/worker.js');
    this.#graph = graph;
    this.#trays = trays;
    this.#helpers = Array.from({ length: workerCount }, (_, index) => ({
      jobs: 0,
      worker: new Worker(file, { workerData: { plan, trays, thread: index + 1 }, execArgv: [] })
        .on('message', (tray: number) => this.#waiting[tray](true))
        .on('error', () => {
          this.#hasFailed = true;
          for (const finish of this.#waiting) finish?.(false);
        }),
    }));
  }

  /** This many blocks may be in the pool, counting any whose scan is still being read. */
  get capacity(): number {
    return this.#trays.length;
  }

  async scan(bytes: Uint8Array): Promise<Scanned> {
    const tray = this.#next++ % this.capacity;
    const memory = this.#trays[tray];
    const block = Buffer.from(memory, BLOCK, bytes.length);
    block.set(bytes);
    const helper = this.#helpers.reduce((best, one) => (one.jobs < best.jobs ? one : best));
    if (this.#hasFailed || helper.jobs === JOBS_A_WORKER) return { block };
    helper.jobs++;
    const isScanned = await new Promise<boolean>((finish) => {
      this.#waiting[tray] = finish;
      const job: Job = { tray, length: bytes.length, tables: this.#newTables(helper) };
      helper.worker.postMessage(job);
    });
    helper.jobs--;
    return { block, scan: isScanned ? scanIn(memory) : undefined };
  }

  async close(): Promise<void> {
    await Promise.all(this.#helpers.map(({ worker }) => worker.terminate()));
  }

  #newTables(helper: Helper): Job['tables'] {
    const { nodes, labels } = sharedTables(this.#graph);
    if (helper.tables?.nodes === nodes && helper.tables?.labels === labels) return undefined;
    helper.tables = { nodes, labels };
    return helper.tables;
  }
}

import { parentPort, workerData } from 'node:worker_threads';
import { BLOCK } from './layout.js';
import type { ScanPlan } from './plan.js';
import type { Job } from './pool.js';
import { copyScan, scanBlock } from './scanner.js';

const { plan, trays, thread } = workerData as {
  plan: ScanPlan;
  trays: SharedArrayBuffer[];
  thread: number;
};
let tables: Job['tables'];

parentPort?.on('message', (job: Job) => {
  const memory = trays[job.tray];
  tables = job.tables ?? tables;
  const block = new Uint8Array(memory, BLOCK, job.length);
  copyScan(scanBlock(block, plan, tables, thread), memory);
  parentPort?.postMessage(job.tray);
});

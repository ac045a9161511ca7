import { parentPort, workerData } from 'node:worker_threads';
import { markKnown } from '../names/slots.js';
import { BLOCK } from './layout.js';
import type { ScanPlan } from './plan.js';
import type { Job } from './pool.js';
import { copyScan, scanBlock } from './scanner.js';

const { plan, trays } = workerData as { plan: ScanPlan; trays: SharedArrayBuffer[] };
let tables: Job['tables'];

parentPort?.on('message', (job: Job) => {
  const memory = trays[job.tray];
  const scan = scanBlock(new Uint8Array(memory, BLOCK, job.length), plan);
  tables = job.tables ?? tables;
  if (tables) {
    markKnown(tables.nodes, { entries: scan.nodes, words: scan.words });
    markKnown(tables.labels, { entries: scan.labels, words: scan.words });
  }
  copyScan(scan, memory);
  parentPort?.postMessage(job.tray);
});

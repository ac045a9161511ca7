import { parentPort, workerData } from 'node:worker_threads';
import { BLOCK } from './layout.js';
import type { ScanPlan } from './plan.js';
import { copyScan, scanBlock } from './scanner.js';

const { plan, slots } = workerData as { plan: ScanPlan; slots: SharedArrayBuffer[] };

parentPort?.on('message', ([slot, length]: [number, number]) => {
  copyScan(scanBlock(new Uint8Array(slots[slot], BLOCK, length), plan), slots[slot]);
  parentPort?.postMessage(slot);
});

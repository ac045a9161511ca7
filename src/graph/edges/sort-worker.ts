import { parentPort, workerData } from 'node:worker_threads';
import type { Rows } from '../../kernel/rows.js';
import { sortBucket } from './compress.js';
import type { Bucket } from './edge-list.js';

parentPort?.on('message', (bucket: Bucket) => {
  sortBucket(workerData as Rows, bucket);
  parentPort?.postMessage('sorted');
});
parentPort?.postMessage('ready');

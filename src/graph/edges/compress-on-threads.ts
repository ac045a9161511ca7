import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { type Adjacency, allocateAdjacency } from '../../kernel/adjacency.js';
import { packageFile } from '../../package-file.js';
import { closeGaps, sortBucket } from './compress.js';
import type { Bucket, EdgeList } from './edge-list.js';

/** Enough that a worker still has a bucket to sort when the main thread is late with the next. */
const JOBS_A_WORKER = 2;

/** As `compress`, with workers that take buckets as they become free. */
export async function compressOnThreads(
  edges: EdgeList,
  nodeCount: number,
  labelCount: number,
  threads: number,
): Promise<Adjacency> {
  const rows = allocateAdjacency(nodeCount, edges.size, labelCount);
  const buckets = edges.buckets(nodeCount);
  const waiting = [...buckets];
  const sortDownTo = async (left: number): Promise<void> => {
    while (waiting.length > left) {
      sortBucket(rows, waiting.shift() as Bucket);
      await setImmediate();
    }
  };
  // Small rows are not in shared memory, and a worker would only fill a copy of them.
  const length = rows.targets.buffer instanceof SharedArrayBuffer ? threads - 1 : 0;
  const helpers = Array.from({ length }, () => help(rows, waiting));
  await Promise.all([...helpers, sortDownTo(length)]);
  await sortDownTo(0);
  closeGaps(rows, buckets);
  return rows;
}

/** A worker that cannot start takes no bucket, and so does no harm. */
function help({ nodeEdges, labels, targets }: Adjacency, waiting: Bucket[]): Promise<void> {
  return new Promise((resolve, reject) => {
    const file = packageFile('dist/src/graph/edges/sort-worker.js');
    const worker = new Worker(file, { workerData: { nodeEdges, labels, targets }, execArgv: [] });
    let jobs = 0;
    worker.on('error', (error) => (jobs > 0 ? reject(error) : resolve()));
    worker.on('message', (message: 'ready' | 'sorted') => {
      if (message === 'sorted') jobs--;
      for (; jobs < JOBS_A_WORKER && waiting.length > 0; jobs++) {
        worker.postMessage(waiting.pop());
      }
      if (jobs === 0) worker.terminate().then(() => resolve(), reject);
    });
  });
}

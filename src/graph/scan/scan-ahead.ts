import { availableParallelism } from 'node:os';
import type { GraphBuilder } from '../builder.js';
import type { Input } from '../input/input.js';
import { BLOCK_BYTES, MOST_THREADS } from './layout.js';
import type { ScanPlan } from './plan.js';
import type { Scanned, ScanPool } from './pool.js';

/** Workers start at the first of these blocks, and have had time to by the second. */
const START_BLOCK = 16;
const HANDOVER_BLOCK = 48;

/** The threads to scan a file on, the main one included. A small file does not repay starting any. */
export function threadsFor({ options, stored }: Input): number {
  const { blockBytes = BLOCK_BYTES } = options;
  const { totalBytes = Infinity, isPacked } = stored;
  const isSmall = !isPacked && totalBytes < 2 * HANDOVER_BLOCK * blockBytes;
  return isSmall ? 1 : mostThreads(options);
}

export function mostThreads({ threads = availableParallelism() }: { threads?: number }): number {
  return Math.min(threads, MOST_THREADS);
}

/** The blocks in their order, scanned by workers once there is a plan and the file proves long. */
export async function* scanAhead(
  blocks: AsyncIterable<Buffer>,
  plan: () => ScanPlan | undefined,
  graph: GraphBuilder,
  threads: number,
): AsyncGenerator<Scanned> {
  const queue: Promise<Scanned>[] = [];
  let pool: ScanPool | undefined;
  let count = 0;
  try {
    for await (const block of blocks) {
      const known = threads > 1 ? plan() : undefined;
      if (known && ++count === START_BLOCK) {
        const { ScanPool } = await import('./pool.js');
        pool = new ScanPool(known, graph, threads - 1);
      }
      if (pool && count >= HANDOVER_BLOCK && block.length <= BLOCK_BYTES) {
        if (queue.push(pool.scan(block)) === pool.capacity) yield* queue.splice(0, 1);
      } else {
        yield* queue.splice(0);
        yield { block };
      }
    }
    yield* queue.splice(0);
  } catch (error) {
    // A fault in the lines before comes first, as it would on one thread.
    yield* queue.splice(0);
    throw error;
  } finally {
    await pool?.close();
  }
}

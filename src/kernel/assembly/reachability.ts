// Turns a product into answers, choosing between searches and blocks.
//
// Searches cost the sum of what each source reaches; blocks cost several passes over the product
// before they gain anything. So a sample of searches estimates the first sum, in passes. A sample
// can miss a few heavy sources, so searching also gives way once it has run well past the estimate.

import { SLICE } from './arena';
import { emptyBatch, resetBatch } from './batch';
import {
  BLOCK_LANES,
  beginBlocks,
  countBlock,
  LISTED_LANES,
  listLanes,
  spreadBlock,
} from './blocks';
import { productEdgeCount, productNodeCount, sourceCount } from './product';
import { beginSearches, countTargets, search, searchWork } from './search';

const CHOOSE: u32 = 0;
const BLOCKS: u32 = 2;

/** Searching wins up to about this many passes over the product (measured by `npm run bench`). */
const BREAK_EVEN_PASSES: u64 = 6;
const SAMPLE_SIZE: u32 = 64;

let listing: bool = false;
let usingBlocks: bool = false;
/** The search work at which blocks take over. */
let patience: u64 = 0;
let nextSource: u32 = 0;
/** The lane of `nextSource` in the current block. */
let nextLane: u32 = 0;
let pairs: u64 = 0;

/** `strategy` is 0 to choose, 1 for searches and 2 for blocks. */
export function beginReachability(strategy: u32, list: bool): void {
  listing = list;
  usingBlocks = false;
  nextSource = 0;
  pairs = 0;
  if (list) resetBatch();
  if (strategy === BLOCKS) {
    switchToBlocks();
    return;
  }
  beginSearches();
  patience = u64.MAX_VALUE;
  if (strategy !== CHOOSE || sourceCount <= <u32>BREAK_EVEN_PASSES) return;
  const breakEven = BREAK_EVEN_PASSES * (<u64>productNodeCount() + productEdgeCount());
  if (searchesExceed(breakEven)) switchToBlocks();
  else patience = searchWork + 2 * breakEven;
}

/** Does a slice of the work, leaving a batch if listing. Returns whether all sources are done. */
export function advanceReachability(): bool {
  if (listing) emptyBatch();
  if (!usingBlocks && searchWork > patience) switchToBlocks();
  if (usingBlocks) {
    advanceBlocks();
  } else {
    const pause = searchWork + SLICE;
    for (; nextSource < sourceCount && searchWork < pause; nextSource++) {
      pairs += listing ? search(nextSource, true) : countTargets(nextSource);
    }
  }
  return nextSource === sourceCount;
}

/** The pairs found, when not listing. */
export function pairCount(): f64 {
  return <f64>pairs;
}

function searchesExceed(work: u64): bool {
  const samples = min(SAMPLE_SIZE, (sourceCount + 7) >> 3);
  for (let i: u32 = 0; i < samples; i++) {
    search(<u32>((<u64>i * sourceCount) / samples), false);
    if (searchWork * sourceCount > work * samples) return true;
  }
  return false;
}

function switchToBlocks(): void {
  beginBlocks();
  usingBlocks = true;
  nextLane = 0;
}

function advanceBlocks(): void {
  const left = sourceCount - nextSource;
  if (nextLane === 0) spreadBlock(nextSource, min(left, BLOCK_LANES));
  const count = min(left, listing ? LISTED_LANES : BLOCK_LANES);
  if (listing) listLanes(nextSource, nextLane, count);
  else pairs += countBlock();
  nextSource += count;
  nextLane = (nextLane + count) % BLOCK_LANES;
}

// Reachability for 256 sources at once: the best way when many sources reach the same nodes.
//
// Each source of a block has a lane: one bit of a 32-byte mask. Masks flow through the components
// in topological order and end up on targets. Only components that the block reaches are visited,
// found through a two-level bitmap, so a sparse answer does not cost blocks × components.

import { allocateWords, allocateZeroed, allocateZeroedWords, at, put } from './arena';
import { addGroup, batchTargets } from './batch';
import {
  componentCount,
  componentOf,
  condense,
  successorStarts,
  successors,
  targetStarts,
  targets,
} from './components';
import { graphNodes, targetNodes } from './product';

export const BLOCK_LANES: u32 = 256;
/** Lanes listed in one batch, which bounds a batch at this many words for each target. */
export const LISTED_LANES: u32 = 16;

let componentMasks: usize = 0;
let targetMasks: usize = 0;
/** A bit for each component with a mask to pass on, and a bit for each non-zero word of those. */
let pending: usize = 0;
let pendingWords: usize = 0;
/** The targets that the current block reaches. */
let reached: usize = 0;
let reachedCount: u32 = 0;
let laneEnds: usize = 0;

export function beginBlocks(): void {
  condense();
  componentMasks = allocateZeroed((<u64>componentCount) << 5);
  targetMasks = allocateZeroed((<u64>targetNodes.length) << 5);
  pending = allocateZeroedWords((componentCount >> 5) + 1);
  pendingWords = allocateZeroedWords((componentCount >> 10) + 1);
  reached = allocateWords(targetNodes.length + 1);
  laneEnds = allocateWords(LISTED_LANES);
  reachedCount = 0;
}

/** Finds the targets of the `count` sources from `first` on. */
export function spreadBlock(first: u32, count: u32): void {
  for (let i: u32 = 0; i < reachedCount; i++) clearMask(maskAt(targetMasks, at(reached, i)));
  reachedCount = 0;
  for (let lane: u32 = 0; lane < count; lane++) {
    const component = componentOf(first + lane);
    const mask = maskAt(componentMasks, component);
    put(mask, lane >> 5, at(mask, lane >> 5) | (1 << (lane & 31)));
    schedule(component);
  }
  for (let group = <i32>(componentCount >> 10); group >= 0; group--) {
    while (at(pendingWords, group) !== 0) {
      const word = ((<u32>group) << 5) + 31 - clz(at(pendingWords, group));
      while (at(pending, word) !== 0) {
        const bit = 31 - clz(at(pending, word));
        put(pending, word, at(pending, word) ^ (1 << bit));
        inline.always(passOn((word << 5) + bit));
      }
      put(pendingWords, group, at(pendingWords, group) & ~(1 << (word & 31)));
    }
  }
}

export function countBlock(): u64 {
  let pairs: u64 = 0;
  for (let i: u32 = 0; i < reachedCount; i++) {
    const mask = maskAt(targetMasks, at(reached, i));
    pairs += popcnt(load<u64>(mask)) + popcnt(load<u64>(mask, 8));
    pairs += popcnt(load<u64>(mask, 16)) + popcnt(load<u64>(mask, 24));
  }
  return pairs;
}

/** Adds to the batch the targets of `count` sources from `first` on, whose lanes start at `lane`. */
export function listLanes(first: u32, lane: u32, count: u32): void {
  const room = reachedCount;
  const start = batchTargets.length;
  batchTargets.extend(count * room);
  const out = batchTargets.data;
  const ends = laneEnds;
  for (let i: u32 = 0; i < count; i++) put(ends, i, start + i * room);
  for (let i: u32 = 0; i < room; i++) {
    const target = at(reached, i);
    const node = targetNodes.get(target);
    let bits = <u32>load<u16>(maskAt(targetMasks, target) + (lane >> 3));
    for (; bits !== 0; bits &= bits - 1) {
      const end = at(ends, ctz(bits));
      put(out, end, node);
      put(ends, ctz(bits), end + 1);
    }
  }
  for (let i: u32 = 0; i < count; i++) {
    addGroup(graphNodes.get(first + i), start + i * room, at(ends, i));
  }
}

function passOn(component: u32): void {
  const own = maskAt(componentMasks, component);
  const low = v128.load(own);
  const high = v128.load(own, 16);
  inline.always(clearMask(own));
  const lastSuccessor = at(successorStarts, component + 1);
  for (let i = at(successorStarts, component); i < lastSuccessor; i++) {
    const successor = at(successors, i);
    inline.always(addToMask(maskAt(componentMasks, successor), low, high));
    inline.always(schedule(successor));
  }
  const lastTarget = at(targetStarts, component + 1);
  let count = reachedCount;
  for (let i = at(targetStarts, component); i < lastTarget; i++) {
    const target = at(targets, i);
    const mask = maskAt(targetMasks, target);
    put(reached, count, target);
    count += u32(!v128.any_true(v128.or(v128.load(mask), v128.load(mask, 16))));
    inline.always(addToMask(mask, low, high));
  }
  reachedCount = count;
}

function schedule(component: u32): void {
  const word = component >> 5;
  put(pending, word, at(pending, word) | (1 << (component & 31)));
  put(pendingWords, word >> 5, at(pendingWords, word >> 5) | (1 << (word & 31)));
}

function maskAt(masks: usize, index: u32): usize {
  return masks + ((<usize>index) << 5);
}

function addToMask(mask: usize, low: v128, high: v128): void {
  v128.store(mask, v128.or(v128.load(mask), low));
  v128.store(mask, v128.or(v128.load(mask, 16), high), 16);
}

function clearMask(mask: usize): void {
  v128.store(mask, i32x4.splat(0));
  v128.store(mask, i32x4.splat(0), 16);
}

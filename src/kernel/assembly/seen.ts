// What a walk has seen: triples (source, layer, graph node). A layer is a state plus one; layer 0
// holds the targets that were reported.
//
// They start in an open-addressed table of (stamp, layer, node), at most half full. Each source
// has its own stamp, and an entry with a stamp from an earlier walk is empty, so nothing is cleared.
// Once a walk from one source has seen a fair part of the graph, the first layers become bitmaps.
// So a walk never costs anything for the nodes that it does not reach.

import { nodeCount } from './adjacency';
import { allocateZeroed, allocateZeroedWords, at, put } from './arena';

const ENTRY_BYTES: usize = 12;
const BITMAP_LAYERS: u32 = 32;
/** Bitmaps take over once the table has an entry for one graph node in this many. */
const NODES_PER_ENTRY: u32 = 256;

let entries: usize = 0;
let bits: u32 = 0;
let used: u32 = 0;
/** The stamp of this walk's first source, and the one after its last. */
let firstStamp: u32 = 0;
let endStamp: u32 = 0;
let bitmaps: usize = 0;
/** 0 until bitmaps take over. */
let bitmapLayers: u32 = 0;

export function createSeen(): void {
  bits = 6;
  entries = allocateZeroed((<u64>ENTRY_BYTES) << bits);
  bitmaps = allocateZeroedWords(BITMAP_LAYERS);
  bitmapLayers = 0;
  endStamp = 1;
}

/** Starts a walk. The one before, if any, had one source, and `forget` has had all that it saw. */
export function beginSeen(sources: u32): void {
  firstStamp = endStamp;
  endStamp += sources;
  used = 0;
}

export function forget(layer: u32, node: u32): void {
  if (layer < bitmapLayers && at(bitmaps, layer) !== 0) {
    store<u8>(<usize>at(bitmaps, layer) + (node >> 3), 0);
  }
}

/** Adds the triple, and says whether it is new. `source` counts this walk's sources from 0. */
export function see(source: u32, layer: u32, node: u32): bool {
  if (layer >= bitmapLayers) return seeHashed(firstStamp + source, layer, node);
  if (at(bitmaps, layer) === 0) put(bitmaps, layer, <u32>allocateZeroed((nodeCount >> 3) + 1));
  const byte = <usize>at(bitmaps, layer) + (node >> 3);
  const before = <u32>load<u8>(byte);
  const after = before | (1 << (node & 7));
  store<u8>(byte, after);
  return after !== before;
}

function seeHashed(stamp: u32, layer: u32, node: u32): bool {
  let slot = ((node + layer * 0x85ebca6b + stamp * 0xc2b2ae35) * 0x9e3779b1) >>> (32 - bits);
  let entry = entries + <usize>slot * ENTRY_BYTES;
  while (load<u32>(entry) >= firstStamp) {
    const same = load<u32>(entry, 8) === node && load<u32>(entry, 4) === layer;
    if (same && load<u32>(entry) === stamp) return false;
    slot = (slot + 1) & ((1 << bits) - 1);
    entry = entries + <usize>slot * ENTRY_BYTES;
  }
  store<u32>(entry, stamp);
  store<u32>(entry, layer, 4);
  store<u32>(entry, node, 8);
  if (++used > (<u32>1) << (bits - 1)) rehash();
  return true;
}

function rehash(): void {
  if (endStamp === firstStamp + 1 && used > nodeCount / NODES_PER_ENTRY) {
    bitmapLayers = BITMAP_LAYERS;
  }
  const start = entries;
  const end = start + (ENTRY_BYTES << bits);
  entries = allocateZeroed((<u64>ENTRY_BYTES) << ++bits);
  used = 0;
  for (let old = start; old < end; old += ENTRY_BYTES) {
    const stamp = load<u32>(old);
    if (stamp >= firstStamp) see(stamp - firstStamp, load<u32>(old, 4), load<u32>(old, 8));
  }
}

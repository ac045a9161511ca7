// Numbers sets of states in the order in which they are first seen.
//
// `sets` holds the sets one after another, `setBytes` each (a multiple of 8). `slots` is an
// open-addressed table, at most a quarter full, of a set's number plus one; 0 is an empty slot.

import { allocateZeroedWords, at, put } from './arena';
import { List, NO_LIST } from './list';

const GOLDEN_RATIO: u64 = ((<u64>0x9e3779b9) << 32) | 0x7f4a7c15;
const FIRST_SLOT_BITS: u32 = 8;

let sets = NO_LIST;
let slots: usize = 0;
let slotBits: u32 = 0;
let count: u32 = 0;
export let setBytes: usize = 0;

export function resetSubsets(bytes: usize): void {
  setBytes = bytes;
  count = 0;
  sets = List.create((<u32>bytes) << 4);
  slotBits = FIRST_SLOT_BITS;
  slots = allocateZeroedWords(1 << slotBits);
}

export function subsetCount(): u32 {
  return count;
}

/** The address of a set. It moves when another is added. */
export function subsetAt(id: u32): usize {
  return sets.data + <usize>id * setBytes;
}

/** Whether the set numbered `inner` lies within the one numbered `outer`. */
export function liesWithin(inner: u32, outer: u32): bool {
  const left = subsetAt(inner);
  const right = subsetAt(outer);
  let outside = load<u64>(left) & ~load<u64>(right);
  for (let offset: usize = 8; outside === 0 && offset < setBytes; offset += 8) {
    outside = load<u64>(left + offset) & ~load<u64>(right + offset);
  }
  return outside === 0;
}

/** The number of the set at `set`. */
export function intern(set: usize): u32 {
  return setBytes === 8 ? inline.always(probe(set, 8)) : inline.always(probe(set, setBytes));
}

/** Inlined with a constant `bytes`, the loops over a set's words disappear. */
export function probe(set: usize, bytes: usize): u32 {
  let slot = inline.always(firstSlot(set, bytes));
  let entry = at(slots, slot);
  while (entry !== 0) {
    const known = sets.data + <usize>(entry - 1) * bytes;
    if (inline.always(equal(set, known, bytes))) return entry - 1;
    slot = (slot + 1) & ((1 << slotBits) - 1);
    entry = at(slots, slot);
  }
  return add(set, slot);
}

/**
 * Writes to `out` the numbers of `total` sets that lie side by side. `late` is scratch of that length.
 *
 * Nearly every set is known and sits in its first slot. So a first pass only looks there, with no
 * branch, which lets its cache misses overlap. A second pass probes for the few that are left.
 */
export function internAll(first: usize, total: u32, out: usize, late: usize, bytes: usize): void {
  const table = slots;
  const shift = 64 - slotBits;
  // An empty slot leads to the bytes before the first set, which are compared to no effect.
  const known = sets.data - bytes;
  let lateCount: u32 = 0;
  for (let i: u32 = 0; i < total; i++) {
    put(out, i, at(table, <u32>(inline.always(hashOf(first + <usize>i * bytes, bytes)) >> shift)));
  }
  for (let i: u32 = 0; i < total; i++) {
    const entry = at(out, i);
    const same = inline.always(
      equal(first + <usize>i * bytes, known + <usize>entry * bytes, bytes),
    );
    put(out, i, entry - 1);
    put(late, lateCount, i);
    lateCount += u32(!same) | u32(entry === 0);
  }
  for (let j: u32 = 0; j < lateCount; j++) {
    const i = at(late, j);
    put(out, i, inline.always(probe(first + <usize>i * bytes, bytes)));
  }
}

function firstSlot(set: usize, bytes: usize): u32 {
  return <u32>(inline.always(hashOf(set, bytes)) >> (64 - slotBits));
}

function hashOf(set: usize, bytes: usize): u64 {
  let hash = load<u64>(set) * GOLDEN_RATIO;
  for (let offset: usize = 8; offset < bytes; offset += 8) {
    hash = (rotl<u64>(hash, 29) ^ load<u64>(set + offset)) * GOLDEN_RATIO;
  }
  return hash;
}

function equal(left: usize, right: usize, bytes: usize): bool {
  let difference = load<u64>(left) ^ load<u64>(right);
  for (let offset: usize = 8; offset < bytes; offset += 8) {
    difference |= load<u64>(left + offset) ^ load<u64>(right + offset);
  }
  return difference === 0;
}

function add(set: usize, slot: u32): u32 {
  const copy = sets.extend(<u32>setBytes >> 2);
  for (let offset: usize = 0; offset < setBytes; offset += 8) {
    store<u64>(copy + offset, load<u64>(set + offset));
  }
  put(slots, slot, ++count);
  if (count > (<u32>1) << (slotBits - 2)) rehash();
  return count - 1;
}

function rehash(): void {
  slotBits++;
  slots = allocateZeroedWords(1 << slotBits);
  for (let id: u32 = 0; id < count; id++) {
    let slot = firstSlot(subsetAt(id), setBytes);
    while (at(slots, slot) !== 0) slot = (slot + 1) & ((1 << slotBits) - 1);
    put(slots, slot, id + 1);
  }
}

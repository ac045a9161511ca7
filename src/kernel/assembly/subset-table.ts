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
  return setBytes === 8 ? inline.always(probe<u64>(set)) : probe<u8>(set);
}

/** Writes to `out` the numbers of `total` sets that lie side by side. */
export function internAll(first: usize, total: u32, out: usize): void {
  for (let done: u32 = 0; done < total; done += 64) {
    const some = first + <usize>done * setBytes;
    const count = min<u32>(64, total - done);
    if (setBytes === 8) internSome<u64>(some, count, out + (done << 2));
    else if (setBytes === 16) internSome<v128>(some, count, out + (done << 2));
    else internSome<u8>(some, count, out + (done << 2));
  }
}

// From here on, `Width` is a type as wide as a set, so that no loop over a set's words is compiled, or
// else u8. A constant argument would not do: the optimiser folds the inlined copies back into one.

function bytesOf<Width>(): usize {
  return sizeof<Width>() === 1 ? setBytes : sizeof<Width>();
}

/**
 * Nearly every set is known and sits in its first slot. So the first passes only look there, with no
 * branch, which lets their cache misses overlap. The last probes for the few of the 64 that are left.
 */
function internSome<Width>(first: usize, total: u32, out: usize): void {
  const bytes = inline.always(bytesOf<Width>());
  const end = out + (total << 2);
  const table = slots;
  const shift = 64 - slotBits;
  for (let set = first, cell = out; cell < end; set += bytes, cell += 4) {
    store<u32>(cell, at(table, <u32>(inline.always(hashOf<Width>(set)) >> shift)) - 1);
  }
  // An empty slot leads to the bytes before the first set, which are compared to no effect.
  const known = sets.data;
  let late: u64 = 0;
  for (let set = first, cell = out; cell < end; set += bytes, cell += 4) {
    const id = load<u32>(cell);
    const same = inline.always(equal<Width>(set, known + <usize>id * bytes));
    late = (late << 1) | u64(u32(!same) | (id >>> 31));
  }
  for (late <<= 64 - total; late !== 0; ) {
    const i = <u32>clz(late);
    late ^= (<u64>1) << (63 - i);
    put(out, i, inline.always(probe<Width>(first + <usize>i * bytes)));
  }
}

function probe<Width>(set: usize): u32 {
  let slot = <u32>(inline.always(hashOf<Width>(set)) >> (64 - slotBits));
  let entry = at(slots, slot);
  while (entry !== 0) {
    const known = sets.data + <usize>(entry - 1) * inline.always(bytesOf<Width>());
    if (inline.always(equal<Width>(set, known))) return entry - 1;
    slot = (slot + 1) & ((1 << slotBits) - 1);
    entry = at(slots, slot);
  }
  return add(set, slot);
}

function hashOf<Width>(set: usize): u64 {
  let hash = load<u64>(set) * GOLDEN_RATIO;
  if (sizeof<Width>() === 8) return hash;
  if (sizeof<Width>() === 16) return (rotl<u64>(hash, 29) ^ load<u64>(set, 8)) * GOLDEN_RATIO;
  for (let offset: usize = 8; offset < setBytes; offset += 8) {
    hash = (rotl<u64>(hash, 29) ^ load<u64>(set + offset)) * GOLDEN_RATIO;
  }
  return hash;
}

function equal<Width>(left: usize, right: usize): bool {
  if (sizeof<Width>() === 16) return !v128.any_true(v128.xor(v128.load(left), v128.load(right)));
  let difference = load<u64>(left) ^ load<u64>(right);
  if (sizeof<Width>() === 8) return difference === 0;
  for (let offset: usize = 8; offset < setBytes; offset += 8) {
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
    let slot = <u32>(hashOf<u8>(subsetAt(id)) >> (64 - slotBits));
    while (at(slots, slot) !== 0) slot = (slot + 1) & ((1 << slotBits) - 1);
    put(slots, slot, id + 1);
  }
}

// Looks up packed names in a table that lies in this module's memory. ../../names/slots.ts defines
// the slots. It finds short names and look-alikes, and gives -1 for any other.
//
// Another thread may be adding names meanwhile. What is half written has a word of zeros, which no
// name in a text file has, so at worst a name is missed. A hash of 0 is never trusted, for that reason.

import { HEADS, SLOTS } from '../layout';

const ENTRY_BYTES: usize = 12;
/** This many look-ups wait for memory together. */
const BATCH: usize = 64;
/** A table of up to this many bytes lies in the processor's cache, and has no waits to overlap. */
const CACHED_BYTES: u32 = 1 << 18;

/** Writes a number to `ids` for each of `count` entries. The result only keeps the early loads alive. */
export function findAll(slots: u32, entries: usize, count: usize, words: usize, ids: usize): u32 {
  const mask = (slots << 4) - 1;
  const end = entries + count * ENTRY_BYTES;
  let loaded: u32 = 0;
  let id = ids;
  for (let entry = entries; entry < end; ) {
    const stop = min(end, entry + BATCH * ENTRY_BYTES);
    if (mask >= CACHED_BYTES) {
      for (let ahead = entry; ahead < stop; ahead += ENTRY_BYTES) {
        const slot = load<u32>(ahead) << 4;
        loaded ^= load<u32>(slot & mask, SLOTS) ^ load<u32>((slot + 16) & mask, SLOTS);
      }
    }
    for (; entry < stop; entry += ENTRY_BYTES, id += 4) {
      const hash = load<u32>(entry);
      const name = words + (load<u32>(entry, 4) << 2);
      const length = load<i32>(entry, 8);
      if (length <= 3) store<i32>(id, inline.always(findShort(mask, hash, name, length)));
      else store<i32>(id, findLookAlike(mask, hash, name, length));
    }
  }
  return loaded;
}

/** All ones in each of the four words from number `length` on. */
function beyond(length: i32): v128 {
  return i32x4.ge_s(i32x4(0, 1, 2, 3), i32x4.splat(length));
}

function findShort(mask: u32, hash: u32, name: usize, length: i32): i32 {
  const key = v128.or(v128.load(name), inline.always(beyond(length)));
  // Whether a name is in its first slot cannot be predicted, so two are read at once.
  for (let slot = hash << 4; ; slot += 32) {
    const one = v128.load(slot & mask, SLOTS);
    const other = v128.load((slot + 16) & mask, SLOTS);
    const last = inline.always(lastIfSame(one, key)) | inline.always(lastIfSame(other, key));
    if (last > 0) return last - 1;
    if (i32x4.extract_lane(one, 3) === 0 || i32x4.extract_lane(other, 3) === 0) break;
  }
  return -1;
}

function lastIfSame(held: v128, key: v128): i32 {
  return select<i32>(
    i32x4.extract_lane(held, 3),
    0,
    (i32x4.bitmask(i32x4.eq(held, key)) & 7) === 7,
  );
}

function findLookAlike(mask: u32, hash: u32, name: usize, length: i32): i32 {
  if (hash === 0) return -1;
  let slot = (hash << 4) & mask;
  let last = load<i32>(slot, SLOTS + 12);
  while (last !== 0 && load<u32>(slot, SLOTS) !== hash) {
    slot = (slot + 16) & mask;
    last = load<i32>(slot, SLOTS + 12);
  }
  const place = ~load<i32>(slot, SLOTS + 8);
  if (last >= 0 || place < 0) return -1;
  if (load<u32>(slot, SLOTS + 4) !== load<u32>(name + ((length - 2) << 2))) return -1;
  return inline.always(isHeadOf(<usize>HEADS + (place << 2), name, length)) ? ~last : -1;
}

function isHeadOf(head: usize, name: usize, length: i32): bool {
  if (load<i32>(head) !== length) return false;
  let differs = i32x4.splat(0);
  for (let at = 0; at < length - 2; at += 4) {
    const both = v128.xor(v128.load(head + (at << 2), 4), v128.load(name + (at << 2)));
    differs = v128.or(differs, v128.andnot(both, inline.always(beyond(length - 2 - at))));
  }
  return !v128.any_true(differs);
}

// The hash table of names, by open addressing. In a large one each read of a new place takes longer
// than all else in a look-up, so a slot holds all that it can. It has four words:
//
//   free           0, 0, 0, 0
//   a short name   its three words, and its number plus one
//   a long name    its hash, its start and length among all names, and the complement of its number
//   a look-alike   its hash, its last word but one, and the complements of its head's place and its number
//
// A look-alike is a long name that shares all but its last two words with others (see heads.ts). The
// last word need not be kept: with the other words given, `hashOf` maps no two last words to the same hash.
//
// A slot is known by the index of its first word. It is written once, and never changes.
// scan/assembly/finder.ts reads the slots too.

import { LimitError } from '../../errors.js';
import { type Heads, TAIL } from './heads.js';
import type { NameList } from './name-list.js';
import { areEqual, hashOf } from './packed-names.js';

/** A name of up to this many words lies in its slot. */
export const SHORT = 3;
/** This many look-ups wait for memory together. */
export const BATCH = 128;
/** In place of the words that a short name lacks. No name has a word of filler alone. */
const NO_WORD = -1;
/** A table of up to this many slots lies in the processor's cache, and has no waits to overlap. */
const CACHED_SLOTS = 2 ** 14;
const MOST_SLOTS = 2 ** 29;

/** Loads are written here so that the compiler keeps them. */
const fetched = new Int32Array(BATCH);

export function freeSlots(count: number): Int32Array {
  if (count > MOST_SLOTS) {
    throw new LimitError('size', 'the nodes are past the fixed limit of 402 million');
  }
  return new Int32Array(4 * count);
}

/** The number of a short name, or else the complement of the free slot for it. */
export function findShort(
  slots: Int32Array,
  hash: number,
  words: Int32Array,
  start: number,
  length: number,
): number {
  const mask = slots.length - 1;
  const first = length > 0 ? words[start] : NO_WORD;
  const second = length > 1 ? words[start + 1] : NO_WORD;
  const third = length > 2 ? words[start + 2] : NO_WORD;
  for (let slot = (hash << 2) & mask; ; slot = (slot + 4) & mask) {
    const last = slots[slot + 3];
    const differs = (slots[slot] ^ first) | (slots[slot + 1] ^ second) | (slots[slot + 2] ^ third);
    if (differs === 0 && last > 0) return last - 1;
    if (last === 0) return ~slot;
  }
}

/** The same for a long name. `list` holds the names in the table. */
export function findLong(
  slots: Int32Array,
  { words: all }: NameList,
  heads: Heads,
  hash: number,
  words: Int32Array,
  start: number,
  length: number,
): number {
  const mask = slots.length - 1;
  for (let slot = (hash << 2) & mask; ; slot = (slot + 4) & mask) {
    const last = slots[slot + 3];
    if (last === 0) return ~slot;
    if (slots[slot] !== hash || last > 0) continue;
    const place = ~slots[slot + 2];
    if (place < 0) {
      if (~place === length && areEqual(all, slots[slot + 1], words, start, length)) return ~last;
    } else if (
      slots[slot + 1] === words[start + length - TAIL] &&
      heads.isHeadOf(place, words, start, length)
    ) {
      return ~last;
    }
  }
}

/** Puts name number `id` in a free slot. */
export function fill(
  slots: Int32Array,
  slot: number,
  hash: number,
  { words, starts }: NameList,
  id: number,
  heads: Heads,
): void {
  const start = starts[id];
  const length = starts[id + 1] - start;
  if (length <= SHORT) {
    for (let at = 0; at < SHORT; at++) slots[slot + at] = at < length ? words[start + at] : NO_WORD;
    slots[slot + 3] = id + 1;
    return;
  }
  const place = heads.placeFor(words, start, length);
  slots[slot] = hash;
  slots[slot + 1] = place >= 0 ? words[start + length - TAIL] : start;
  slots[slot + 2] = place >= 0 ? ~place : length;
  slots[slot + 3] = ~id;
}

/** Brings into the cache the slots for some hashes. In this short loop, the waits overlap. */
export function prefetch(slots: Int32Array, hashes: Int32Array, count: number): void {
  if (slots.length <= 4 * CACHED_SLOTS) return;
  const mask = slots.length - 1;
  // A store in the loop would hold up the loads after it.
  let loaded = 0;
  for (let at = 0; at < count; at++) {
    const slot = hashes[at] << 2;
    loaded ^= slots[slot & mask] ^ slots[(slot + 7) & mask];
  }
  fetched[0] = loaded;
}

/** The same for the long names in those slots, which lie in `all`. */
export function prefetchNames(
  slots: Int32Array,
  hashes: Int32Array,
  count: number,
  all: Int32Array,
): void {
  if (slots.length <= 4 * CACHED_SLOTS) return;
  const mask = slots.length - 1;
  let found = 0;
  for (let at = 0; at < count; at++) {
    let slot = (hashes[at] << 2) & mask;
    while (slots[slot + 3] !== 0 && slots[slot] !== hashes[at]) slot = (slot + 4) & mask;
    if (slots[slot + 3] < 0 && slots[slot + 2] > 0) fetched[found++] = slot;
  }
  let loaded = 0;
  for (let at = 0; at < found; at++) {
    const start = slots[fetched[at] + 1];
    loaded ^= all[start] ^ all[start + slots[fetched[at] + 2] - 1];
  }
  fetched[0] = loaded;
}

/** Copies names to other, free slots. Taken in the old slots' order, they are written nearly in order. */
export function spread(old: Int32Array, slots: Int32Array): void {
  const mask = slots.length - 1;
  for (let from = 0; from < old.length; from += 4) {
    if (old[from + 3] === 0) continue;
    let hash = old[from];
    if (old[from + 3] > 0) {
      let length = SHORT;
      while (length > 0 && old[from + length - 1] === NO_WORD) length--;
      hash = hashOf(old, from, length);
    }
    let slot = (hash << 2) & mask;
    while (slots[slot + 3] !== 0) slot = (slot + 4) & mask;
    for (let at = 0; at < 4; at++) slots[slot + at] = old[from + at];
  }
}

// The hash table of names, by open addressing. In a large one each read of a new place takes longer
// than all else in a look-up, so a slot holds all that it can. It has four words:
//
//   free           0, 0, 0, 0
//   a short name   its three words, and its number plus one
//   a long name    its hash, its start and length among all names, and the complement of its number
//   a look-alike   its hash, its last word but one, and the complements of its model's number and its own
//
// A look-alike is a long name that differs from an earlier one, its model, in the last two words
// alone, as numbered IRIs do. Many share a model, which so stays in the cache. The last word need not
// be kept: with the other words given, `hashOf` maps no two last words to the same hash.
//
// A slot is known by the index of its first word. It is written once, and never changes.

import { LimitError } from '../../errors.js';
import type { NameList } from './name-list.js';
import { hashOf, type PackedNames } from './packed-names.js';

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

export function freeSlots(count: number, isShared = false): Int32Array {
  if (count > MOST_SLOTS) {
    throw new LimitError('size', 'the nodes are past the fixed limit of 402 million');
  }
  const memory = new (isShared ? SharedArrayBuffer : ArrayBuffer)(16 * count);
  // Reading a fresh page and then writing it would cost two page faults.
  return new Int32Array(memory).fill(0);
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
  { words: all, starts }: NameList,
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
    const model = ~slots[slot + 2];
    if (model < 0) {
      if (~model === length && areEqual(all, slots[slot + 1], words, start, length)) return ~last;
    } else if (
      slots[slot + 1] === words[start + length - 2] &&
      starts[model + 1] - starts[model] === length &&
      areEqual(all, starts[model], words, start, length - 2)
    ) {
      return ~last;
    }
  }
}

function areEqual(
  a: Int32Array,
  aStart: number,
  b: Int32Array,
  bStart: number,
  length: number,
): boolean {
  let differs = 0;
  let at = 0;
  // Each turn of a loop checks both arrays anew, and `| 0` spares the checks for overflow.
  for (; at < length - 3; at += 4) {
    const i = (aStart + at) | 0;
    const j = (bStart + at) | 0;
    differs |= (a[i] ^ b[j]) | (a[(i + 1) | 0] ^ b[(j + 1) | 0]);
    differs |= (a[(i + 2) | 0] ^ b[(j + 2) | 0]) | (a[(i + 3) | 0] ^ b[(j + 3) | 0]);
  }
  for (; at < length; at++) differs |= a[(aStart + at) | 0] ^ b[(bStart + at) | 0];
  return differs === 0;
}

/** Writes to `ids` the numbers of some packed names, or below 0 for those that are not here. */
export function findAll(
  slots: Int32Array,
  list: NameList,
  entries: Int32Array,
  words: Int32Array,
  first: number,
  end: number,
  ids: Int32Array,
): void {
  const mask = slots.length - 1;
  for (let name = first, at = 3 * first; name < end; name++, at = (at + 3) | 0) {
    const hash = entries[at];
    const start = entries[(at + 1) | 0];
    const length = entries[(at + 2) | 0];
    let id = start;
    if (length > SHORT) {
      id = findLong(slots, list, hash, words, start, length);
    } else if (length > 0) {
      // As `findShort`, written out because a call here is measurably slower.
      const a = words[start];
      const b = length > 1 ? words[(start + 1) | 0] : NO_WORD;
      const c = length > 2 ? words[(start + 2) | 0] : NO_WORD;
      for (let slot = (hash << 2) & mask; ; slot = (slot + 4) & mask) {
        const last = slots[slot | 3];
        id = (last - 1) | 0;
        const differs = (slots[slot] ^ a) | (slots[slot | 1] ^ b) | (slots[slot | 2] ^ c);
        if (last === 0 || (differs | (last >> 31)) === 0) break;
      }
    }
    ids[name] = id;
  }
}

/** Puts name number `id` in a free slot. `models` holds earlier names by the hash of all but their ends. */
export function fill(
  slots: Int32Array,
  slot: number,
  hash: number,
  { words, starts }: NameList,
  id: number,
  models: Int32Array,
): void {
  const start = starts[id];
  const length = starts[id + 1] - start;
  if (length <= SHORT) {
    for (let at = 0; at < SHORT; at++) slots[slot + at] = at < length ? words[start + at] : NO_WORD;
    slots[slot + 3] = id + 1;
    return;
  }
  const head = hashOf(words, start, length - 2);
  const place = (head << 1) & (models.length - 1);
  const model = models[place + 1];
  const isAlike =
    models[place] === head &&
    starts[model + 1] - starts[model] === length &&
    areEqual(words, starts[model], words, start, length - 2);
  if (!isAlike) {
    models[place] = head;
    models[place + 1] = id;
  }
  slots[slot] = hash;
  slots[slot + 1] = isAlike ? words[start + length - 2] : start;
  slots[slot + 2] = isAlike ? ~model : length;
  slots[slot + 3] = ~id;
}

/**
 * Brings into the cache the slots that a batch of look-ups will read, and the long names in them if
 * `all` is given. In these short loops, the waits overlap.
 */
export function prefetch(
  slots: Int32Array,
  entries: Int32Array,
  first: number,
  end: number,
  all?: Int32Array,
): void {
  if (slots.length <= 4 * CACHED_SLOTS) return;
  const mask = slots.length - 1;
  let lengths = 0;
  // A store in these loops would hold up the loads after it.
  let loaded = 0;
  for (let at = 3 * first, stop = 3 * end; at < stop; at += 3) {
    const slot = entries[at] << 2;
    loaded ^= slots[slot & mask] ^ slots[(slot + 7) & mask];
    lengths |= entries[at + 2];
  }
  fetched[0] = loaded;
  if (lengths <= SHORT || !all) return;
  let count = 0;
  for (let name = first; name < end; name++) {
    const hash = entries[3 * name];
    let slot = (hash << 2) & mask;
    while (slots[slot + 3] !== 0 && slots[slot] !== hash) slot = (slot + 4) & mask;
    if (slots[slot + 3] < 0 && slots[slot + 2] > 0) fetched[count++] = slot;
  }
  for (let at = 0; at < count; at++) {
    const start = slots[fetched[at] + 1];
    loaded ^= all[start] ^ all[start + slots[fetched[at] + 2] - 1];
  }
  fetched[0] = loaded;
}

/**
 * Marks the short names that are in the table as known (see `PackedNames`). Another thread may be
 * adding names meanwhile. A slot that is half written has a word of zeros, which no name in a text
 * file has, so at worst a name is missed, and is looked up again.
 */
export function markKnown(slots: Int32Array, { entries, words }: PackedNames): void {
  for (let first = 0; 3 * first < entries.length; first += BATCH) {
    const end = Math.min(entries.length / 3, first + BATCH);
    prefetch(slots, entries, first, end);
    for (let at = 3 * first; at < 3 * end; at += 3) {
      if (entries[at + 2] > SHORT) continue;
      const id = findShort(slots, entries[at], words, entries[at + 1], entries[at + 2]);
      if (id < 0) continue;
      entries[at] = entries[at + 2] = 0;
      entries[at + 1] = id;
    }
  }
}

/** The same names in more slots. Taken in the old slots' order, they are written nearly in order. */
export function spread(old: Int32Array, isShared: boolean): Int32Array {
  const count = old.length / 4;
  const slots = freeSlots(count * (count < 2 ** 20 ? 4 : 2), isShared);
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
  return slots;
}

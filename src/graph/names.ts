import { LimitError } from '../errors.js';
import { hashOf, mostWords, type PackedNames, pack, unpack } from './packed-names.js';

/** The names of the numbers from 0 up to `size`. */
export interface Names {
  readonly size: number;
  nameOf(id: number): string;
  /** -1 for a name that is not here. */
  idOf(name: string): number;
}

/** Printing answers asks for the same names over and over, so this many are kept as strings. */
const MOST_STRINGS = 2 ** 20;
const PAGE_BITS = 8;
const MOST_WORDS = 2 ** 30;
const MOST_SLOTS = 2 ** 29;
/** A name of up to this many words lies in its slot. */
const SHORT = 3;
/** In a slot, in place of the words that a short name lacks. No name has a word of filler alone. */
const NO_WORD = -1;
/** This many look-ups wait for memory together. */
const BATCH = 256;
/** A table of up to this many slots lies in the processor's cache, and has no waits to overlap. */
const CACHED_SLOTS = 2 ** 12;

let sought = new Int32Array(64);
let soughtBytes = new Uint8Array(sought.buffer);
/** Loads are written here so that the compiler keeps them. */
const fetched = new Int32Array(BATCH);

/**
 * Numbers names in the order in which they are first seen. A name must be well-formed Unicode.
 *
 * A `Map` holds at most 2^24 strings, at about 100 bytes each, and a string cut from a chunk of a
 * file keeps the whole chunk alive. So names lie end to end, packed, out of the garbage collector's
 * sight, and are found by open addressing.
 */
export class NameTable implements Names {
  size = 0;
  /** Name i is `#words[#starts[i]]` up to `#words[#starts[i + 1]]`. */
  #words: Int32Array = new Int32Array(64);
  #bytes: Uint8Array = new Uint8Array(this.#words.buffer);
  #starts: Int32Array = new Int32Array(16);
  /**
   * In a large table each read of a new place takes longer than all else in a look-up, so a slot
   * holds all that it can. It has four words, and the last is 0 if it is free. For a short name they
   * are the name and its number plus one. For a long one they are its hash, its start in `#words`,
   * its length and the complement of its number. At most three quarters of the slots are in use.
   */
  #slots = new Int32Array(4 * 16);
  readonly #strings: (string[] | undefined)[] = new Array(0);

  /** Takes over names that are packed end to end. Undefined if one of them comes twice. */
  static of(words: Int32Array<ArrayBuffer>, starts: Int32Array): NameTable | undefined {
    const table = new NameTable();
    table.size = starts.length - 1;
    table.#words = words;
    table.#bytes = new Uint8Array(words.buffer, words.byteOffset, words.byteLength);
    table.#starts = starts;
    table.#slots = freeSlots(2 ** Math.ceil(Math.log2(16 + (4 * table.size) / 3)));
    return table.#indexAll() ? table : undefined;
  }

  /** What `of` takes. */
  get packed(): { words: Int32Array; starts: Int32Array } {
    const starts = this.#starts.subarray(0, this.size + 1);
    return { words: this.#words.subarray(0, starts[this.size]), starts };
  }

  nameOf(id: number): string {
    if (id >= MOST_STRINGS) return this.#decode(id);
    this.#strings[id >>> PAGE_BITS] ??= new Array(1 << PAGE_BITS);
    const page = this.#strings[id >>> PAGE_BITS] as string[];
    const at = id & ((1 << PAGE_BITS) - 1);
    page[at] ??= this.#decode(id);
    return page[at];
  }

  idOf(name: string): number {
    const length = packSought(name);
    const slot = this.#seek(hashOf(sought, 0, length), sought, 0, length);
    const id = idIn(this.#slots, slot);
    // Half a surrogate pair packs as U+FFFD.
    return id >= 0 && this.nameOf(id) === name ? id : -1;
  }

  /** The name's number, new if need be. */
  intern(name: string): number {
    const length = packSought(name);
    return this.#intern(hashOf(sought, 0, length), sought, 0, length);
  }

  /** Interns the names from `first` up to `end`, and writes their numbers to those places of `ids`. */
  internAll({ entries, words }: PackedNames, first: number, end: number, ids: Int32Array): void {
    for (let start = first; start < end; start += BATCH) {
      const stop = Math.min(end, start + BATCH);
      if (this.#slots.length > 4 * CACHED_SLOTS) this.#fetch(entries, start, stop);
      for (let name = start, at = 3 * start; name < stop; name++, at += 3) {
        ids[name] = this.#intern(entries[at], words, entries[at + 1], entries[at + 2]);
      }
    }
  }

  /** Brings into the cache what a batch of look-ups will read. In these short loops, the waits overlap. */
  #fetch(entries: Int32Array, first: number, end: number): void {
    const slots = this.#slots;
    const mask = slots.length - 1;
    let lengths = 0;
    for (let name = first; name < end; name++) {
      const slot = entries[3 * name] << 2;
      fetched[name - first] = slots[slot & mask] ^ slots[(slot + 12) & mask];
      lengths |= entries[3 * name + 2];
    }
    if (lengths <= SHORT) return;
    let count = 0;
    for (let name = first; name < end; name++) {
      const hash = entries[3 * name];
      let slot = (hash << 2) & mask;
      while (slots[slot + 3] !== 0 && slots[slot] !== hash) slot = (slot + 4) & mask;
      if (slots[slot + 3] < 0) fetched[count++] = slot;
    }
    const words = this.#words;
    for (let at = 0; at < count; at++) {
      const start = slots[fetched[at] + 1];
      fetched[at] = words[start] ^ words[start + slots[fetched[at] + 2] - 1];
    }
  }

  #intern(hash: number, words: Int32Array, start: number, length: number): number {
    const slot = this.#seek(hash, words, start, length);
    const id = idIn(this.#slots, slot);
    return id >= 0 ? id : this.#add(slot, hash, words, start, length);
  }

  /** The first word of the name's slot, or else of the free slot for it. */
  #seek(hash: number, words: Int32Array, start: number, length: number): number {
    if (length > SHORT) return this.#seekLong(hash, words, start, length);
    const slots = this.#slots;
    const mask = slots.length - 1;
    const first = length > 0 ? words[start] : NO_WORD;
    const second = length > 1 ? words[start + 1] : NO_WORD;
    const third = length > 2 ? words[start + 2] : NO_WORD;
    for (let slot = (hash << 2) & mask; ; slot = (slot + 4) & mask) {
      const difference =
        (slots[slot] ^ first) | (slots[slot + 1] ^ second) | (slots[slot + 2] ^ third);
      const kind = slots[slot + 3];
      if (kind === 0 || (difference === 0 && kind > 0)) return slot;
    }
  }

  #seekLong(hash: number, words: Int32Array, start: number, length: number): number {
    const slots = this.#slots;
    const own = this.#words;
    const mask = slots.length - 1;
    for (let slot = (hash << 2) & mask; ; slot = (slot + 4) & mask) {
      const kind = slots[slot + 3];
      if (kind === 0) return slot;
      if (slots[slot] !== hash || kind > 0 || slots[slot + 2] !== length) continue;
      const other = slots[slot + 1];
      let at = 0;
      while (at < length && own[other + at] === words[start + at]) at++;
      if (at === length) return slot;
    }
  }

  #add(slot: number, hash: number, words: Int32Array, start: number, length: number): number {
    const id = this.size;
    this.#append(words, start, length);
    this.#fill(slot, hash, id);
    if (16 * this.size > 3 * this.#slots.length) this.#slots = spread(this.#slots);
    return id;
  }

  #fill(slot: number, hash: number, id: number): void {
    const slots = this.#slots;
    const words = this.#words;
    const start = this.#starts[id];
    const length = this.#starts[id + 1] - start;
    if (length <= SHORT) {
      for (let at = 0; at < SHORT; at++)
        slots[slot + at] = at < length ? words[start + at] : NO_WORD;
      slots[slot + 3] = id + 1;
    } else {
      slots[slot] = hash;
      slots[slot + 1] = start;
      slots[slot + 2] = length;
      slots[slot + 3] = ~id;
    }
  }

  #append(words: Int32Array, start: number, length: number): void {
    const end = this.#starts[this.size];
    if (end + length > this.#words.length) {
      this.#words = grown(this.#words, end + length);
      this.#bytes = new Uint8Array(this.#words.buffer);
    }
    if (this.size + 2 > this.#starts.length) this.#starts = grown(this.#starts, this.size + 2);
    const own = this.#words;
    for (let at = 0; at < length; at++) own[end + at] = words[start + at];
    this.#starts[++this.size] = end + length;
  }

  /** Puts every name in the slots. False if two are the same. */
  #indexAll(): boolean {
    const starts = this.#starts;
    const words = this.#words;
    const entries = new Int32Array(3 * BATCH);
    for (let first = 0; first < this.size; first += BATCH) {
      const count = Math.min(BATCH, this.size - first);
      for (let at = 0, id = first; at < count; at++, id++) {
        entries[3 * at] = hashOf(words, starts[id], starts[id + 1] - starts[id]);
      }
      this.#fetch(entries, 0, count);
      for (let at = 0, id = first; at < count; at++, id++) {
        const slot = this.#seek(entries[3 * at], words, starts[id], starts[id + 1] - starts[id]);
        if (this.#slots[slot + 3] !== 0) return false;
        this.#fill(slot, entries[3 * at], id);
      }
    }
    return true;
  }

  #decode(id: number): string {
    return unpack(this.#bytes, 4 * this.#starts[id], 4 * this.#starts[id + 1]);
  }
}

/** -1 for a free slot. */
function idIn(slots: Int32Array, slot: number): number {
  const kind = slots[slot + 3];
  return kind < 0 ? ~kind : kind - 1;
}

function freeSlots(count: number): Int32Array<ArrayBuffer> {
  if (count > MOST_SLOTS) {
    throw new LimitError('size', 'the nodes are past the fixed limit of 402 million');
  }
  // Reading a fresh page and then writing it would cost two page faults.
  return new Int32Array(4 * count).fill(0);
}

/** The same names in more slots. Taken in the old slots' order, they are written nearly in order. */
function spread(old: Int32Array): Int32Array<ArrayBuffer> {
  const count = old.length / 4;
  const slots = freeSlots(count * (count < 2 ** 20 ? 4 : 2));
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

/** Packs a name into `sought`, and gives its number of words. */
function packSought(name: string): number {
  if (mostWords(name) > sought.length) {
    sought = new Int32Array(2 * mostWords(name));
    soughtBytes = new Uint8Array(sought.buffer);
  }
  return pack(name, soughtBytes);
}

/** Memory costs nothing until it is written and a copy does, so arrays grow in large steps. */
function grown(array: Int32Array, needed: number): Int32Array {
  if (needed >= MOST_WORDS) {
    throw new LimitError('size', 'the names of the nodes are past the fixed limit of 4 GiB');
  }
  const larger = new Int32Array(Math.min(4 * needed, MOST_WORDS - 1));
  larger.set(array);
  return larger;
}

/** The names of some of `names`, numbered anew. `ids` ascends. */
export function someNames(names: Names, ids: Uint32Array): Names {
  return {
    size: ids.length,
    nameOf: (id) => names.nameOf(ids[id]),
    idOf(name) {
      const wanted = names.idOf(name);
      let low = 0;
      for (let high = ids.length; low < high; ) {
        const middle = (low + high) >>> 1;
        if (ids[middle] < wanted) low = middle + 1;
        else high = middle;
      }
      return ids[low] === wanted ? low : -1;
    },
  };
}

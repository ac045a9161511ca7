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
/** This many look-ups wait for memory together. */
const BATCH = 256;
/** A table of up to this many slots lies in the processor's cache, and has no waits to overlap. */
const CACHED_SLOTS = 2 ** 12;

let sought = new Int32Array(64);
let soughtBytes = new Uint8Array(sought.buffer);
/** Loads are written here so that the compiler keeps them. */
const fetched = new Int32Array(BATCH);
const hashes = new Int32Array(BATCH);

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
   * The low bits of a hash choose the slot. There, those bits hold the name's number plus one, and
   * the others are the hash's own. At most three quarters of the slots are in use.
   */
  #slots = new Int32Array(16);
  readonly #strings: (string[] | undefined)[] = new Array(0);

  /** Takes over names that are packed end to end. Undefined if one of them comes twice. */
  static of(words: Int32Array<ArrayBuffer>, starts: Int32Array): NameTable | undefined {
    const table = new NameTable();
    table.size = starts.length - 1;
    table.#words = words;
    table.#bytes = new Uint8Array(words.buffer, words.byteOffset, words.byteLength);
    table.#starts = starts;
    return table.#index(2 ** Math.ceil(Math.log2(16 + (4 * table.size) / 3))) ? table : undefined;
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
    const id = (this.#slots[slot] & (this.#slots.length - 1)) - 1;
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
      if (this.#slots.length > CACHED_SLOTS) this.#fetch(entries, start, stop);
      for (let name = start, at = 3 * start; name < stop; name++, at += 3) {
        ids[name] = this.#intern(entries[at], words, entries[at + 1], entries[at + 2]);
      }
    }
  }

  /**
   * Brings into the cache what a batch of look-ups will read. A look-up waits for memory three times
   * in a row. Here each loop makes one of those waits for every name, and they overlap.
   */
  #fetch(entries: Int32Array, first: number, end: number): void {
    const slots = this.#slots;
    const starts = this.#starts;
    const words = this.#words;
    const mask = slots.length - 1;
    const count = end - first;
    for (let name = 0; name < count; name++) {
      hashes[name] = entries[3 * (first + name)];
      fetched[name] = slots[hashes[name] & mask];
    }
    for (let name = 0; name < count; name++) {
      const hash = hashes[name];
      let found = fetched[name];
      for (let slot = hash; found !== 0 && ((found ^ hash) & ~mask) !== 0; ) {
        found = slots[++slot & mask];
      }
      fetched[name] = found === 0 ? 0 : (found & mask) - 1;
    }
    for (let name = 0; name < count; name++) {
      const id = fetched[name];
      fetched[name] = words[starts[id]] ^ words[starts[id + 1] - 1];
    }
  }

  #intern(hash: number, words: Int32Array, start: number, length: number): number {
    const slot = this.#seek(hash, words, start, length);
    const found = this.#slots[slot];
    if (found !== 0) return (found & (this.#slots.length - 1)) - 1;
    this.#append(words, start, length);
    this.#slots[slot] = (hash & -this.#slots.length) | this.size;
    if (4 * this.size > 3 * this.#slots.length) {
      this.#index(this.#slots.length * (this.size < 2 ** 20 ? 4 : 2));
    }
    return this.size - 1;
  }

  /** The name's slot, or else the free slot for it. */
  #seek(hash: number, words: Int32Array, start: number, length: number): number {
    const slots = this.#slots;
    const mask = slots.length - 1;
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      const found = slots[slot];
      if (found === 0) return slot;
      if (((found ^ hash) & ~mask) !== 0) continue;
      const other = this.#starts[(found & mask) - 1];
      if (this.#starts[found & mask] - other !== length) continue;
      const own = this.#words;
      let at = 0;
      while (at < length && own[other + at] === words[start + at]) at++;
      if (at === length) return slot;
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

  /** Puts every name in a new table of slots. False if two are the same. */
  #index(slotCount: number): boolean {
    const slots = new Int32Array(slotCount);
    const starts = this.#starts;
    const words = this.#words;
    this.#slots = slots;
    // Reading a fresh page and then writing it would cost two page faults.
    slots.fill(0);
    for (let first = 0; first < this.size; first += BATCH) {
      const count = Math.min(BATCH, this.size - first);
      for (let at = 0, id = first; at < count; at++, id++) {
        hashes[at] = hashOf(words, starts[id], starts[id + 1] - starts[id]);
      }
      for (let at = 0; at < count; at++) fetched[at] = slots[hashes[at] & (slotCount - 1)];
      for (let at = 0, id = first; at < count; at++, id++) {
        const slot = this.#seek(hashes[at], words, starts[id], starts[id + 1] - starts[id]);
        if (slots[slot] !== 0) return false;
        slots[slot] = (hashes[at] & -slotCount) | (id + 1);
      }
    }
    return true;
  }

  #decode(id: number): string {
    return unpack(this.#bytes, 4 * this.#starts[id], 4 * this.#starts[id + 1]);
  }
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

import { LimitError } from '../errors.js';
import {
  BATCH,
  fill,
  findLong,
  findShort,
  freeSlots,
  prefetch,
  SHORT,
  spread,
} from './names/slots.js';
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

let sought = new Int32Array(64);
let soughtBytes = new Uint8Array(sought.buffer);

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
  /** At most three quarters of them are in use. */
  #slots = freeSlots(16);
  #isShared = false;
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

  /** The slots, in memory that other threads can read. They go out of date when the table grows. */
  sharedSlots(): Int32Array {
    if (!this.#isShared) {
      const slots = freeSlots(this.#slots.length / 4, true);
      slots.set(this.#slots);
      this.#slots = slots;
      this.#isShared = true;
    }
    return this.#slots;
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
    const id = this.#find(hashOf(sought, 0, length), sought, 0, length);
    // Half a surrogate pair packs as U+FFFD.
    return id >= 0 && this.nameOf(id) === name ? id : -1;
  }

  /** The name's number, new if need be. */
  intern(name: string): number {
    const length = packSought(name);
    const hash = hashOf(sought, 0, length);
    const id = this.#find(hash, sought, 0, length);
    return id >= 0 ? id : this.#add(~id, hash, sought, 0, length);
  }

  /** Interns the names from `first` up to `end`, and writes their numbers to those places of `ids`. */
  internAll({ entries, words }: PackedNames, first: number, end: number, ids: Int32Array): void {
    for (let start = first; start < end; start += BATCH) {
      const stop = Math.min(end, start + BATCH);
      prefetch(this.#slots, entries, start, stop, this.#words);
      for (let name = start, at = 3 * start; name < stop; name++, at += 3) {
        const length = entries[at + 2];
        const id =
          length === 0 ? entries[at + 1] : this.#find(entries[at], words, entries[at + 1], length);
        ids[name] = id >= 0 ? id : this.#add(~id, entries[at], words, entries[at + 1], length);
      }
    }
  }

  /** The name's number, or else the complement of the free slot for it. */
  #find(hash: number, words: Int32Array, start: number, length: number): number {
    return length <= SHORT
      ? findShort(this.#slots, hash, words, start, length)
      : findLong(this.#slots, this.#words, hash, words, start, length);
  }

  #add(slot: number, hash: number, words: Int32Array, start: number, length: number): number {
    const id = this.size;
    this.#append(words, start, length);
    fill(this.#slots, slot, hash, this.#words, this.#starts, id);
    if (16 * this.size > 3 * this.#slots.length) this.#slots = spread(this.#slots, this.#isShared);
    return id;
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
      prefetch(this.#slots, entries, 0, count);
      for (let at = 0, id = first; at < count; at++, id++) {
        const found = this.#find(entries[3 * at], words, starts[id], starts[id + 1] - starts[id]);
        if (found >= 0) return false;
        fill(this.#slots, ~found, entries[3 * at], words, starts, id);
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

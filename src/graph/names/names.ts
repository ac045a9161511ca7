import { NameList } from './name-list.js';
import { hashOf, mostWords, type PackedNames, pack } from './packed-names.js';
import {
  BATCH,
  fill,
  findAll,
  findLong,
  findShort,
  freeSlots,
  prefetch,
  SHORT,
  spread,
} from './slots.js';

/** The names of the numbers from 0 up to `size`. */
export interface Names {
  readonly size: number;
  nameOf(id: number): string;
  /** -1 for a name that is not here. */
  idOf(name: string): number;
}

/** Making the slots for a list costs more than looking through it this many times. */
const SEARCHES_WITHOUT_SLOTS = 16;
/** How many kinds of long names may have a model at one time (see slots.ts). */
const MODELS = 512;
/** A smaller table, as that of the labels, is kept nearly empty, so that a name is found at once. */
const FEW_SLOTS = 2 ** 12;

let sought = new Int32Array(64);
let soughtBytes = new Uint8Array(sought.buffer);

/** Numbers names in the order in which they are first seen. A name must be well-formed Unicode. */
export class NameTable implements Names {
  readonly list: NameList;
  /** At most three quarters of them are in use. */
  #slots = freeSlots(16);
  readonly #models = new Int32Array(2 * MODELS);
  #hasSlots: boolean;
  #searches = 0;
  #isShared = false;

  /** Takes over a list of distinct names. One query asks for few, so their slots wait until more do. */
  constructor(list = new NameList()) {
    this.list = list;
    this.#hasSlots = list.size === 0;
  }

  get size(): number {
    return this.list.size;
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
    return this.list.nameOf(id);
  }

  idOf(name: string): number {
    const length = packSought(name);
    if (!this.#hasSlots && ++this.#searches > SEARCHES_WITHOUT_SLOTS) this.#makeSlots();
    const id = this.#hasSlots
      ? this.#find(hashOf(sought, 0, length), sought, 0, length)
      : this.list.indexOf(sought, length);
    // Half a surrogate pair packs as U+FFFD.
    return id >= 0 && this.nameOf(id) === name ? id : -1;
  }

  /** The name's number, new if need be. */
  intern(name: string): number {
    if (!this.#hasSlots) this.#makeSlots();
    const length = packSought(name);
    return this.#intern(hashOf(sought, 0, length), sought, 0, length);
  }

  /** Interns the names from `first` up to `end`, and writes their numbers to those places of `ids`. */
  internAll({ entries, words }: PackedNames, first: number, end: number, ids: Int32Array): void {
    if (!this.#hasSlots) this.#makeSlots();
    for (let start = first; start < end; start += BATCH) {
      const stop = Math.min(end, start + BATCH);
      prefetch(this.#slots, entries, start, stop, this.list.words);
      findAll(this.#slots, this.list, entries, words, start, stop, ids);
      for (let name = start, at = 3 * start; name < stop; name++, at += 3) {
        if (ids[name] < 0)
          ids[name] = this.#intern(entries[at], words, entries[at + 1], entries[at + 2]);
      }
    }
  }

  #intern(hash: number, words: Int32Array, start: number, length: number): number {
    const found = this.#find(hash, words, start, length);
    if (found >= 0) return found;
    const { list } = this;
    list.append(words, start, length);
    fill(this.#slots, ~found, hash, list, list.size - 1, this.#models);
    const count = this.#slots.length / 4;
    if (list.size > count * (count < FEW_SLOTS ? 1 / 16 : 3 / 4)) {
      this.#slots = spread(this.#slots, this.#isShared);
    }
    return list.size - 1;
  }

  /** The name's number, or else the complement of the free slot for it. */
  #find(hash: number, words: Int32Array, start: number, length: number): number {
    return length <= SHORT
      ? findShort(this.#slots, hash, words, start, length)
      : findLong(this.#slots, this.list, hash, words, start, length);
  }

  #makeSlots(): void {
    const { words, starts, size } = this.list;
    const entries = new Int32Array(3 * BATCH);
    this.#slots = freeSlots(2 ** Math.ceil(Math.log2(16 + (4 * size) / 3)), this.#isShared);
    this.#hasSlots = true;
    for (let first = 0; first < size; first += BATCH) {
      const count = Math.min(BATCH, size - first);
      for (let at = 0, id = first; at < count; at++, id++) {
        entries[3 * at] = hashOf(words, starts[id], starts[id + 1] - starts[id]);
      }
      prefetch(this.#slots, entries, 0, count);
      for (let at = 0, id = first; at < count; at++, id++) {
        const free = ~this.#find(entries[3 * at], words, starts[id], starts[id + 1] - starts[id]);
        fill(this.#slots, free, entries[3 * at], this.list, id, this.#models);
      }
    }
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

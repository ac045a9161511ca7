import { Heads } from './heads.js';
import { NameList } from './name-list.js';
import { hashOf, mostWords, type PackedNames, pack } from './packed-names.js';
import {
  BATCH,
  fill,
  findLong,
  findShort,
  freeSlots,
  prefetch,
  prefetchNames,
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
/** A smaller table, as that of the labels, is kept nearly empty, so that a name is found at once. */
const FEW_SLOTS = 2 ** 12;
/** Up to this many slots, a table grows fourfold, as growing takes longer than the memory is worth. */
const MANY_SLOTS = 2 ** 22;
/** Past this share of new names, there is no telling how many more will come. */
const NEARLY_ALL = 15 / 16;

/** Zeros for a table's slots, and for as many heads as there can be. */
export interface TableRoom {
  readonly slots: Int32Array;
  readonly heads: Int32Array;
}

/** The names of a batch whose numbers are not known, and their hashes. */
const unknown = new Int32Array(BATCH);
const hashes = new Int32Array(BATCH);

let sought = new Int32Array(64);
let soughtBytes = new Uint8Array(sought.buffer);

/** Numbers names in the order in which they are first seen. A name must be well-formed Unicode. */
export class NameTable implements Names {
  readonly list: NameList;
  /** At most three quarters of them are in use. */
  #slots = freeSlots(16);
  readonly #heads = new Heads();
  #hasSlots: boolean;
  #searches = 0;
  /** How many have been looked up, with repeats. */
  #packedNames = 0;
  #room: ((slotCount: number) => TableRoom | undefined) | undefined;

  /** Takes over a list of distinct names. One query asks for few, so their slots wait until more do. */
  constructor(list = new NameList()) {
    this.list = list;
    this.#hasSlots = list.size === 0;
  }

  get size(): number {
    return this.list.size;
  }

  /** The slots as they are now. From the first call on, they lie where `room` gives any. */
  slotsIn(room: (slotCount: number) => TableRoom | undefined): Int32Array {
    if (!this.#room) {
      this.#room = room;
      this.#resize(this.#slots.length / 4);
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

  /** Fills in the numbers of the names from `first` up to `end`, new ones if need be. */
  internAll({ entries, words, ids }: PackedNames, first: number, end: number): void {
    if (!this.#hasSlots) this.#makeSlots();
    this.#packedNames += end - first;
    for (let next = first; next < end; ) {
      let count = 0;
      for (; next < end && count < BATCH; next++) {
        if (ids[next] < 0) unknown[count++] = next;
      }
      let lengths = 0;
      for (let at = 0; at < count; at++) {
        hashes[at] = entries[3 * unknown[at]];
        lengths |= entries[3 * unknown[at] + 2];
      }
      prefetch(this.#slots, hashes, count);
      if (lengths > SHORT) prefetchNames(this.#slots, hashes, count, this.list.words);
      for (let at = 0; at < count; at++) {
        const name = unknown[at];
        ids[name] = this.#intern(hashes[at], words, entries[3 * name + 1], entries[3 * name + 2]);
      }
    }
  }

  #intern(hash: number, words: Int32Array, start: number, length: number): number {
    const found = this.#find(hash, words, start, length);
    if (found >= 0) return found;
    const { list } = this;
    list.append(words, start, length);
    fill(this.#slots, ~found, hash, list, list.size - 1, this.#heads);
    const count = this.#slots.length / 4;
    if (list.size > count * (count < FEW_SLOTS ? 1 / 16 : 3 / 4)) {
      this.#resize(count * growthOf(count, list.size / this.#packedNames));
    }
    return list.size - 1;
  }

  /** The name's number, or else the complement of the free slot for it. */
  #find(hash: number, words: Int32Array, start: number, length: number): number {
    return length <= SHORT
      ? findShort(this.#slots, hash, words, start, length)
      : findLong(this.#slots, this.list, this.#heads, hash, words, start, length);
  }

  #resize(slotCount: number): void {
    const room = this.#room?.(slotCount);
    if (room) this.#heads.moveTo(room.heads);
    // Reading a fresh page and then writing it would cost two page faults.
    const slots = (room?.slots ?? freeSlots(slotCount)).fill(0);
    spread(this.#slots, slots);
    this.#slots = slots;
  }

  #makeSlots(): void {
    const { words, starts, size } = this.list;
    this.#resize(2 ** Math.ceil(Math.log2(16 + (4 * size) / 3)));
    this.#hasSlots = true;
    for (let first = 0; first < size; first += BATCH) {
      const count = Math.min(BATCH, size - first);
      for (let at = 0, id = first; at < count; at++, id++) {
        hashes[at] = hashOf(words, starts[id], starts[id + 1] - starts[id]);
      }
      prefetch(this.#slots, hashes, count);
      for (let at = 0, id = first; at < count; at++, id++) {
        const free = ~this.#find(hashes[at], words, starts[id], starts[id + 1] - starts[id]);
        fill(this.#slots, free, hashes[at], this.list, id, this.#heads);
      }
    }
  }
}

/**
 * How many times larger a full table becomes. If names are drawn evenly from some number of them, the
 * share that were new tells that number. A large table leaps there once, by at most eight times.
 */
function growthOf(slotCount: number, newShare: number): number {
  if (slotCount < MANY_SLOTS) return 4;
  if (slotCount > MANY_SLOTS || newShare > NEARLY_ALL) return 2;
  return Math.max(2, 2 ** Math.ceil(Math.log2(1 / 2 / (1 - newShare))));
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

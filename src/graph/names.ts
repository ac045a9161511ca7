import { LimitError } from '../errors.js';

/** The names of the numbers from 0 up to `size`. */
export interface Names {
  readonly size: number;
  nameOf(id: number): string;
  /** -1 for a name that is not here. */
  idOf(name: string): number;
}

/** Printing answers asks for the same names over and over, so this many are kept as strings. */
const MOST_STRINGS = 2 ** 20;
const MOST_BYTES = 2 ** 32 - 1;

/**
 * Numbers names in the order in which they are first seen. A name must be well-formed Unicode.
 *
 * A `Map` holds at most 2^24 strings, at about 100 bytes each, and a string cut from a chunk of a
 * file keeps the whole chunk alive. So names lie end to end as UTF-8, out of the garbage
 * collector's sight, and are found by open addressing.
 */
export class NameTable implements Names {
  size = 0;
  /** Name i is `#bytes[#starts[i]]` up to `#bytes[#starts[i + 1]]`. One being sought lies after the last. */
  #bytes = Buffer.alloc(256);
  #starts = new Uint32Array(16);
  /** Two words a slot: the hash, and the number plus one. At most three quarters are in use. */
  #slots = new Int32Array(2 * 16);
  readonly #strings: (string | undefined)[] = [];

  nameOf(id: number): string {
    if (id >= MOST_STRINGS) return this.#decode(id);
    this.#strings[id] ??= this.#decode(id);
    return this.#strings[id];
  }

  idOf(name: string): number {
    const id = this.#slots[this.#seek(name) + 1] - 1;
    return id >= 0 && this.nameOf(id) === name ? id : -1;
  }

  /** The name's number, new if need be. */
  intern(name: string): number {
    const slot = this.#seek(name);
    if (this.#slots[slot + 1] !== 0) return this.#slots[slot + 1] - 1;
    this.#slots[slot + 1] = ++this.size;
    if (this.size <= MOST_STRINGS) this.#strings.push(undefined);
    if (this.size + 1 === this.#starts.length) {
      const starts = new Uint32Array(2 * this.#starts.length);
      starts.set(this.#starts);
      this.#starts = starts;
    }
    if (8 * this.size > 3 * this.#slots.length) this.#rehash();
    return this.size - 1;
  }

  #decode(id: number): string {
    return this.#bytes.toString('utf8', this.#starts[id], this.#starts[id + 1]);
  }

  /** The name's slot, or else the free slot for it, which lacks only the number. */
  #seek(name: string): number {
    const start = this.#starts[this.size];
    const end = this.#encode(name, start);
    const bytes = this.#bytes;
    const starts = this.#starts;
    const slots = this.#slots;
    starts[this.size + 1] = end;
    const hash = hashOf(bytes, start, end);
    const mask = slots.length - 1;
    for (let slot = (hash << 1) & mask; ; slot = (slot + 2) & mask) {
      const id = slots[slot + 1] - 1;
      if (id < 0) {
        slots[slot] = hash;
        return slot;
      }
      if (slots[slot] !== hash || starts[id + 1] - starts[id] !== end - start) continue;
      let at = start;
      for (let other = starts[id]; at < end && bytes[at] === bytes[other]; other++) at++;
      if (at === end) return slot;
    }
  }

  /** Writes the name at `start` and gives its end. */
  #encode(name: string, start: number): number {
    const needed = start + 3 * name.length;
    if (needed > this.#bytes.length) {
      if (needed > MOST_BYTES) {
        throw new LimitError('size', 'the names of the nodes are past the fixed limit of 4 GiB');
      }
      const grown = Buffer.alloc(Math.min(2 * needed, MOST_BYTES));
      grown.set(this.#bytes);
      this.#bytes = grown;
    }
    const bytes = this.#bytes;
    for (let index = 0; index < name.length; index++) {
      const code = name.charCodeAt(index);
      if (code >= 0x80) return start + bytes.write(name, start, 3 * name.length);
      bytes[start + index] = code;
    }
    return start + name.length;
  }

  #rehash(): void {
    const old = this.#slots;
    const slots = new Int32Array(2 * old.length);
    const mask = slots.length - 1;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = (old[from] << 1) & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
    this.#slots = slots;
  }
}

/** FNV-1a, with the high bits folded down because a slot is chosen by the low ones. */
function hashOf(bytes: Uint8Array, start: number, end: number): number {
  let hash = 0x811c9dc5 | 0;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
  return hash ^ (hash >>> 15);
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

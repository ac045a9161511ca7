import { LimitError } from '../../errors.js';
import { unpack } from './packed-names.js';

/** Printing answers asks for the same names over and over, so this many are kept as strings. */
const MOST_STRINGS = 2 ** 20;
const PAGE_BITS = 8;
const MOST_WORDS = 2 ** 30;

/**
 * Packed names, end to end. A string takes about 100 bytes in a `Map`, and one that is cut from a
 * chunk of a file keeps the whole chunk alive. These are out of the garbage collector's sight.
 */
export class NameList {
  size: number;
  /** Name i is `words[starts[i]]` up to `words[starts[i + 1]]`. Both may have room to spare. */
  words: Int32Array;
  starts: Int32Array;
  #bytes: Uint8Array;
  readonly #strings: (string[] | undefined)[] = new Array(0);

  constructor(words: Int32Array = new Int32Array(64), starts: Int32Array = new Int32Array(1)) {
    this.size = starts.length - 1;
    this.words = words;
    this.starts = starts;
    this.#bytes = new Uint8Array(words.buffer, words.byteOffset, words.byteLength);
  }

  nameOf(id: number): string {
    if (id >= MOST_STRINGS) return this.#decode(id);
    this.#strings[id >>> PAGE_BITS] ??= new Array(1 << PAGE_BITS);
    const page = this.#strings[id >>> PAGE_BITS] as string[];
    const at = id & ((1 << PAGE_BITS) - 1);
    page[at] ??= this.#decode(id);
    return page[at];
  }

  /** Looks through the whole list for the name in the first `length` words. -1 if it is not there. */
  indexOf(name: Int32Array, length: number): number {
    const { words, starts, size } = this;
    for (let id = 0; id < size; id++) {
      const start = starts[id];
      if (starts[id + 1] - start !== length) continue;
      // Names differ more often at their ends.
      let at = length - 1;
      while (at >= 0 && words[start + at] === name[at]) at--;
      if (at < 0) return id;
    }
    return -1;
  }

  append(words: Int32Array, start: number, length: number): void {
    const end = this.starts[this.size];
    if (end + length > this.words.length) {
      this.words = grown(this.words, end + length);
      this.#bytes = new Uint8Array(this.words.buffer);
    }
    if (this.size + 2 > this.starts.length) this.starts = grown(this.starts, this.size + 2);
    const own = this.words;
    for (let at = 0; at < length; at++) own[end + at] = words[start + at];
    this.starts[++this.size] = end + length;
  }

  #decode(id: number): string {
    return unpack(this.#bytes, 4 * this.starts[id], 4 * this.starts[id + 1]);
  }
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

import { areEqual, hashOf } from './packed-names.js';

/** The words at the end of a name that are not part of its head. */
export const TAIL = 2;
/** Past this many words, no further head is kept, and names with new heads are merely long. */
export const MOST_HEAD_WORDS = 2 ** 20;
/** A head is kept if it comes again while it is among about this many that were seen last. */
const RECENT = 2 ** 10;

/** The starts that long names share, as numbered IRIs do. Being few, they stay in the cache. */
export class Heads {
  /** For each head, the number of words in its names, and then its own words. Only ever added to. */
  words: Int32Array = new Int32Array(0);
  #used = 0;
  readonly #placeByHash = new Map<number, number>();
  #recent: Int32Array | undefined;

  /** Where the head of a new name lies in `words`, or -1 if it is not worth keeping. */
  placeFor(name: Int32Array, start: number, length: number): number {
    const hash = hashOf(name, start, length - TAIL);
    const place = this.#placeByHash.get(hash);
    if (place !== undefined) return this.isHeadOf(place, name, start, length) ? place : -1;
    this.#recent ??= new Int32Array(RECENT);
    const isRepeat = this.#recent[hash & (RECENT - 1)] === hash;
    this.#recent[hash & (RECENT - 1)] = hash;
    return isRepeat ? this.#keep(hash, name.subarray(start, start + length - TAIL)) : -1;
  }

  isHeadOf(place: number, name: Int32Array, start: number, length: number): boolean {
    const { words } = this;
    return words[place] === length && areEqual(words, place + 1, name, start, length - TAIL);
  }

  moveTo(words: Int32Array): void {
    words.set(this.words.subarray(0, this.#used));
    this.words = words;
  }

  #keep(hash: number, head: Int32Array): number {
    const place = this.#used;
    const end = place + 1 + head.length;
    if (end > MOST_HEAD_WORDS) return -1;
    if (end > this.words.length) this.moveTo(new Int32Array(Math.min(4 * end, MOST_HEAD_WORDS)));
    this.words[place] = head.length + TAIL;
    this.words.set(head, place + 1);
    this.#used = end;
    this.#placeByHash.set(hash, place);
    return place;
  }
}

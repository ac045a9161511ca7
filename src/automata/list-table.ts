import type { Budget } from '../budget.js';

/**
 * Numbers lists of integers in the order in which they are first seen. It lives in typed arrays,
 * outside the JavaScript heap, so that millions of lists end at the budget and not in a crash.
 */
export class ListTable {
  size = 0;
  /** List i is `#items[#starts[i]]` up to `#starts[i + 1]`. Doubles hold a pair of states each. */
  #items = new Float64Array(64);
  #starts = new Uint32Array(17);
  /** Open addressing, at most half full: a list's number plus one, or 0. */
  #slots = new Uint32Array(32);
  readonly #task: string;
  readonly #budget: Budget;

  constructor(task: string, budget: Budget) {
    this.#task = task;
    this.#budget = budget;
  }

  get bytes(): number {
    return this.#items.byteLength + this.#starts.byteLength + this.#slots.byteLength;
  }

  at(id: number): Float64Array {
    return this.#items.subarray(this.#starts[id], this.#starts[id + 1]);
  }

  /** The list's number, new if need be. */
  intern(list: readonly number[]): number {
    const slot = this.#slotOf(list);
    if (this.#slots[slot] > 0) return this.#slots[slot] - 1;
    const start = this.#starts[this.size];
    if (start + list.length > this.#items.length) this.#growItems(2 * (start + list.length));
    this.#items.set(list, start);
    this.#slots[slot] = ++this.size;
    this.#starts[this.size] = start + list.length;
    if (2 * this.size === this.#slots.length) this.#growSlots();
    return this.size - 1;
  }

  /** Whether every item of one ascending list is in another. */
  isSubset(small: number, large: number): boolean {
    const items = this.#items;
    const smallEnd = this.#starts[small + 1];
    const largeEnd = this.#starts[large + 1];
    let at = this.#starts[small];
    for (let other = this.#starts[large]; at < smallEnd; other++) {
      if (largeEnd - other < smallEnd - at || items[other] > items[at]) return false;
      if (items[other] === items[at]) at++;
    }
    return true;
  }

  /** The slot that holds the list, or the free one where it belongs. */
  #slotOf(list: ArrayLike<number>): number {
    let hash = list.length;
    for (let index = 0; index < list.length; index++) {
      hash = Math.imul(hash ^ list[index], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    const mask = this.#slots.length - 1;
    let slot = hash & mask;
    while (this.#slots[slot] > 0 && !this.#equals(this.#slots[slot] - 1, list)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  #equals(id: number, list: ArrayLike<number>): boolean {
    const start = this.#starts[id];
    if (this.#starts[id + 1] - start !== list.length) return false;
    for (let index = 0; index < list.length; index++) {
      if (this.#items[start + index] !== list[index]) return false;
    }
    return true;
  }

  #growItems(length: number): void {
    this.#budget.checkMemory(this.#task, this.bytes + 8 * length);
    const items = new Float64Array(length);
    items.set(this.#items);
    this.#items = items;
  }

  #growSlots(): void {
    this.#budget.checkMemory(this.#task, this.bytes + 24 * this.size);
    const starts = new Uint32Array(2 * this.size + 1);
    starts.set(this.#starts);
    this.#starts = starts;
    this.#slots = new Uint32Array(4 * this.size);
    for (let id = 0; id < this.size; id++) this.#slots[this.#slotOf(this.at(id))] = id + 1;
  }
}

import type { Budget } from '../budget.js';
import { type Dfa, predecessorsOf } from './dfa.js';

const TASK = 'minimising an automaton';

/**
 * The minimal complete DFA, by Hopcroft's algorithm in O(symbols × n log n). Its states are
 * numbered breadth first, so equal languages give equal tables.
 */
export function minimize(dfa: Dfa, budget: Budget): Dfa {
  const { stateCount, symbolCount } = dfa;
  budget.checkMemory(TASK, 16 * dfa.next.length + 32 * stateCount);
  const { starts, sources } = predecessorsOf(dfa);
  const blocks = new Partition(stateCount);
  for (let state = 0; state < stateCount; state++) if (dfa.accepting[state]) blocks.mark(state);
  blocks.split();
  // A split numbers its smaller half last, so the blocks after the first are the work list.
  for (let splitter = 1; splitter < blocks.count; splitter++) {
    const members = blocks.membersOf(splitter);
    for (let symbol = 0; symbol < symbolCount; symbol++) {
      for (const member of members) {
        const cell = member * symbolCount + symbol;
        for (let index = starts[cell]; index < starts[cell + 1]; index++)
          blocks.mark(sources[index]);
      }
      blocks.split();
      budget.tick(TASK, members.length);
    }
  }
  return quotient(dfa, blocks);
}

function quotient(dfa: Dfa, { blockOf, count }: Partition): Dfa {
  const { symbolCount } = dfa;
  const next = new Int32Array(count * symbolCount);
  const accepting = new Uint8Array(count);
  const numberOf = new Array<number>(count).fill(-1);
  numberOf[blockOf[0]] = 0;
  const representatives = [0];
  for (let number = 0; number < representatives.length; number++) {
    const state = representatives[number];
    accepting[number] = dfa.accepting[state];
    for (let symbol = 0; symbol < symbolCount; symbol++) {
      const to = dfa.next[state * symbolCount + symbol];
      if (numberOf[blockOf[to]] < 0) numberOf[blockOf[to]] = representatives.push(to) - 1;
      next[number * symbolCount + symbol] = numberOf[blockOf[to]];
    }
  }
  const stateCount = representatives.length;
  return {
    stateCount,
    symbolCount,
    next: next.subarray(0, stateCount * symbolCount),
    accepting: accepting.subarray(0, stateCount),
  };
}

/** A refinable partition. A block is a range of `#states`, with its marked states at the front. */
class Partition {
  readonly blockOf: number[];
  readonly #states: number[] = [];
  readonly #placeOf: number[] = [];
  readonly #start = [0];
  readonly #end: number[];
  readonly #marked = [0];
  readonly #touched: number[] = [];

  constructor(stateCount: number) {
    this.blockOf = new Array<number>(stateCount).fill(0);
    this.#end = [stateCount];
    for (let state = 0; state < stateCount; state++) {
      this.#states.push(state);
      this.#placeOf.push(state);
    }
  }

  get count(): number {
    return this.#start.length;
  }

  membersOf(block: number): number[] {
    return this.#states.slice(this.#start[block], this.#end[block]);
  }

  /** A state may be marked once between splits. */
  mark(state: number): void {
    const block = this.blockOf[state];
    if (this.#marked[block] === 0) this.#touched.push(block);
    const front = this.#start[block] + this.#marked[block]++;
    const displaced = this.#states[front];
    this.#states[this.#placeOf[state]] = displaced;
    this.#placeOf[displaced] = this.#placeOf[state];
    this.#states[front] = state;
    this.#placeOf[state] = front;
  }

  /** Parts marked from unmarked states in every block. The smaller part becomes a new block. */
  split(): void {
    for (let block = this.#touched.pop(); block !== undefined; block = this.#touched.pop()) {
      const start = this.#start[block];
      const end = this.#end[block];
      const cut = start + this.#marked[block];
      this.#marked[block] = 0;
      if (cut === end) continue;
      const markedAreFewer = cut - start <= end - cut;
      if (markedAreFewer) this.#start[block] = cut;
      else this.#end[block] = cut;
      const added = this.#start.push(markedAreFewer ? start : cut) - 1;
      this.#end.push(markedAreFewer ? cut : end);
      this.#marked.push(0);
      for (let place = this.#start[added]; place < this.#end[added]; place++) {
        this.blockOf[this.#states[place]] = added;
      }
    }
  }
}

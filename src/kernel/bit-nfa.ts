import type { Budget } from '../budget.js';

/**
 * An NFA whose sets of states are bitvectors, as the kernel reads it.
 *
 * A set takes `setWords` 32-bit words, an even number. Each state has one row of `rowWords` words:
 * its successor sets on symbol 0, 1, … side by side, then zeros up to a whole number of cache
 * lines. So OR-ing the rows of a subset's members gives its successors on every symbol at once.
 */
export interface BitNfa {
  readonly stateCount: number;
  readonly symbolCount: number;
  readonly setWords: number;
  readonly rowWords: number;
  readonly rows: Uint32Array;
  readonly initial: Uint32Array;
  readonly final: Uint32Array;
}

/** How subsets of a `BitNfa`'s states are read as the states of a DFA. */
export interface SubsetRules {
  /** Accept the subsets that hold no final state. */
  readonly complement?: boolean;
  /** States that keep any subset holding them from ever accepting. Such subsets are dropped. */
  readonly doomed?: Uint32Array;
}

/** A `BitNfa` with no transitions, initial states or final states yet. */
export function blankBitNfa(
  stateCount: number,
  symbolCount: number,
  task: string,
  budget: Budget,
): BitNfa {
  const setWords = 2 * Math.max(1, Math.ceil(stateCount / 64));
  const rowWords = 16 * Math.max(1, Math.ceil((symbolCount * setWords) / 16));
  budget.checkMemory(task, 4 * stateCount * rowWords);
  return {
    stateCount,
    symbolCount,
    setWords,
    rowWords,
    rows: new Uint32Array(stateCount * rowWords),
    initial: new Uint32Array(setWords),
    final: new Uint32Array(setWords),
  };
}

/** Where in `rows` the successors of `state` on `symbol` start. */
export function cellOf(nfa: BitNfa, state: number, symbol: number): number {
  return state * nfa.rowWords + symbol * nfa.setWords;
}

export function addBit(words: Uint32Array, bit: number, start = 0): void {
  words[start + (bit >>> 5)] |= 1 << bit;
}

export function hasBit(words: Uint32Array, bit: number, start = 0): boolean {
  return (words[start + (bit >>> 5)] & (1 << bit)) !== 0;
}

export function successorsOf(nfa: BitNfa, state: number, symbol: number): number[] {
  const start = cellOf(nfa, state, symbol);
  const states: number[] = [];
  for (let word = 0; word < nfa.setWords; word++) {
    for (let bits = nfa.rows[start + word]; bits !== 0; bits &= bits - 1) {
      states.push(32 * word + 31 - Math.clz32(bits & -bits));
    }
  }
  return states;
}

/** The automaton of the reversed words. */
export function reverseBitNfa(nfa: BitNfa, budget: Budget): BitNfa {
  const task = 'reversing an automaton';
  const reversed = blankBitNfa(nfa.stateCount, nfa.symbolCount, task, budget);
  for (let state = 0; state < nfa.stateCount; state++) {
    budget.tick(task, nfa.rowWords);
    for (let symbol = 0; symbol < nfa.symbolCount; symbol++) {
      for (const next of successorsOf(nfa, state, symbol)) {
        addBit(reversed.rows, state, cellOf(reversed, next, symbol));
      }
    }
  }
  return { ...reversed, initial: nfa.final, final: nfa.initial };
}

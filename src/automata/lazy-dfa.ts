import type { Budget } from '../budget.js';
import type { Dfa } from './dfa.js';
import { ListTable } from './list-table.js';
import { minimize } from './minimize.js';
import type { Nfa } from './nfa.js';
import { ShepherdsonTables } from './shepherdson.js';

/** A DFA whose states are numbered from 0, the start, in the order in which `next` first gives them. */
export interface LazyDfa {
  next(state: number, symbol: number): number;
  accepts(state: number): boolean;
  /** What it holds so far. */
  readonly bytes: number;
}

/** Writes out a lazy DFA that has made no state yet. */
export function explore(lazy: LazyDfa, symbolCount: number, task: string, budget: Budget): Dfa {
  return exploreUpTo(Infinity, lazy, symbolCount, task, budget) as Dfa;
}

/**
 * The minimal DFA of an NFA's words. Subsets are lists, which suits an NFA that is in few of its
 * many states at a time, and every step is counted on the budget.
 */
export function minimalDfa(nfa: Nfa, task: string, budget: Budget): Dfa {
  const subsets = new ShepherdsonTables(nfa, false, task, budget);
  return minimize(explore(subsets, nfa.symbolCount, task, budget), budget);
}

/** As `explore`, but gives up past `mostStates`, or once `lazy` holds more than `mostBytes`. */
export function exploreUpTo(
  mostStates: number,
  lazy: LazyDfa,
  symbolCount: number,
  task: string,
  budget: Budget,
  mostBytes = Infinity,
): Dfa | undefined {
  let next = new Int32Array(16 * symbolCount);
  let stateCount = 1;
  for (let state = 0, cell = 0; state < stateCount; state++) {
    if (cell === next.length) next = doubled(next, lazy.bytes, task, budget);
    for (let symbol = 0; symbol < symbolCount; symbol++) {
      next[cell] = lazy.next(state, symbol);
      stateCount = Math.max(stateCount, next[cell++] + 1);
    }
    if (stateCount > mostStates || lazy.bytes > mostBytes) return undefined;
  }
  const accepting = new Uint8Array(stateCount).map((_, state) => Number(lazy.accepts(state)));
  return { stateCount, symbolCount, next: next.subarray(0, stateCount * symbolCount), accepting };
}

/** A copy twice as long, if the budget has room for it beside `otherBytes`. */
export function doubled(
  words: Int32Array,
  otherBytes: number,
  task: string,
  budget: Budget,
): Int32Array<ArrayBuffer> {
  budget.checkMemory(task, otherBytes + 3 * words.byteLength);
  const grown = new Int32Array(2 * words.length);
  grown.set(words);
  return grown;
}

export function asLazy({ next, symbolCount, accepting }: Dfa): LazyDfa {
  return {
    next: (state, symbol) => next[state * symbolCount + symbol],
    accepts: (state) => accepting[state] === 1,
    bytes: next.byteLength,
  };
}

/** A test of whether every word that is accepted from state `weak` is accepted from `strong`. */
export function stateInclusion(
  dfa: LazyDfa,
  symbolCount: number,
  task: string,
  budget: Budget,
): (weak: number, strong: number) => boolean {
  return (weak, strong) => {
    const pairs = new ListTable(task, budget);
    if (weak !== strong) pairs.intern([weak, strong]);
    for (let pair = 0; pair < pairs.size; pair++) {
      const [left, right] = pairs.at(pair);
      if (dfa.accepts(left) && !dfa.accepts(right)) return false;
      for (let symbol = 0; symbol < symbolCount; symbol++) {
        const next = [dfa.next(left, symbol), dfa.next(right, symbol)];
        if (next[0] !== next[1]) pairs.intern(next);
      }
      budget.tick(task, symbolCount);
    }
    return true;
  };
}

import type { EdgeSymbols } from '../automata/alphabet.js';
import type { Dfa } from '../automata/dfa.js';
import { BYTES_PER_MOVE, type Nfa } from '../automata/nfa.js';
import type { Budget } from '../budget.js';
import type { BitNfa } from '../kernel/bit-nfa.js';
import type { Kernel } from '../kernel/kernel.js';

/** An automaton as the evaluator runs it. Methods of evaluation differ in nothing else. */
export interface Machine {
  readonly symbols: EdgeSymbols;
  readonly acceptsEmptyWord: boolean;
  /**
   * Pair the start state with every node, as the paper does, and not only with the nodes that it
   * can move from. The answers are the same; the product is larger.
   */
  readonly startsEverywhere: boolean;
  /** Whether its states are subsets, made as they are needed. */
  readonly makesSubsets: boolean;
  /** About what it holds. */
  readonly bytes: number;
  /** Machines for the same words, to try in turn if this one runs out of memory. */
  readonly fallbacks?: readonly ((budget: Budget) => Machine)[];
  load(kernel: Kernel): void;
}

/** Gives the machine for the words or, if `reversed`, for the words read from their ends. */
export type MachineSource = (reversed: boolean, budget: Budget) => Machine;

// The layout of a table is described in kernel/assembly/machine.ts.
const ACCEPTING = 1;
const MOVING = 2;
const NONE = 0xffffffff;
const CHOICE = 0x80000000;

/** A table with more cells than this, and this many for each that is filled, is kept sparse. */
const SPARSE = { cells: 2 ** 14, cellsPerFilled: 16 };

export function nfaMachine(nfa: Nfa, symbols: EdgeSymbols): Machine {
  const { stateCount, symbolCount } = nfa;
  const { starts, keys, cells, choices, flags } = filledCells(nfa);
  const size = stateCount * symbolCount;
  return {
    symbols,
    startsEverywhere: false,
    makesSubsets: false,
    acceptsEmptyWord: nfa.accepting[0],
    bytes: BYTES_PER_MOVE * nfa.targets.length,
    load(kernel) {
      const { call } = kernel;
      if (size > Math.max(SPARSE.cells, SPARSE.cellsPerFilled * cells.length)) {
        call.useTable(kernel.upload(cells), 0, kernel.upload(flags), kernel.upload(choices));
        call.useSparseRows(kernel.upload(starts), kernel.upload(keys));
        return;
      }
      const table = kernel.allocate(4 * size);
      const all = kernel.words(table, size).fill(NONE);
      for (let state = 0, at = 0; state < stateCount; state++) {
        for (; at < starts[state + 1]; at++) all[state * symbolCount + keys[at]] = cells[at];
      }
      call.useTable(table, symbolCount, kernel.upload(flags), kernel.upload(choices));
    },
  };
}

/** The cells of state s that are not NONE are `starts[s]` up to `starts[s + 1]`, by their symbols. */
interface FilledCells {
  readonly starts: Uint32Array;
  readonly keys: Uint32Array;
  readonly cells: Uint32Array;
  readonly choices: Uint32Array;
  readonly flags: Uint8Array;
}

function filledCells({ stateCount, accepting, firstMove, symbols, targets }: Nfa): FilledCells {
  const starts = new Uint32Array(stateCount + 1);
  const flags = new Uint8Array(stateCount);
  const keys: number[] = [];
  const cells: number[] = [];
  const choices: number[] = [];
  for (let state = 0; state < stateCount; state++) {
    const end = firstMove[state + 1];
    flags[state] = (accepting[state] ? ACCEPTING : 0) | (firstMove[state] < end ? MOVING : 0);
    for (let first = firstMove[state], move = first; first < end; first = move) {
      while (move < end && symbols[move] === symbols[first]) move++;
      const single = move === first + 1;
      keys.push(symbols[first]);
      cells.push(single ? targets[first] : CHOICE + choices.length);
      if (single) continue;
      for (let choice = first; choice < move; choice++) choices.push(targets[choice]);
      choices.push(NONE);
    }
    starts[state + 1] = keys.length;
  }
  return {
    starts,
    flags,
    keys: new Uint32Array(keys),
    cells: new Uint32Array(cells),
    choices: new Uint32Array(choices),
  };
}

/** A complete DFA, run as it stands: dead states stay in the product. */
export function dfaMachine(dfa: Dfa, symbols: EdgeSymbols): Machine {
  return {
    symbols,
    startsEverywhere: true,
    makesSubsets: false,
    acceptsEmptyWord: dfa.accepting[0] === 1,
    bytes: dfa.next.byteLength,
    load(kernel) {
      const flags = kernel.upload(dfa.accepting.map((accepting) => accepting | MOVING));
      kernel.call.useTable(kernel.upload(dfa.next), dfa.symbolCount, flags, 0);
    },
  };
}

/** A minimal DFA without its dead state, which is the one that rejects and never leaves. */
export function liveDfaMachine(minimal: Dfa, symbols: EdgeSymbols): Machine {
  const { symbolCount, next, accepting } = minimal;
  const rowOf = (state: number): Int32Array =>
    next.subarray(state * symbolCount, (state + 1) * symbolCount);
  const dead = accepting.findIndex(
    (accepts, state) => !accepts && rowOf(state).every((to) => to === state),
  );
  const cells = next.map((to) => (to === dead ? NONE : to));
  const flags = accepting.map(
    (accepts, state) => accepts | (rowOf(state).some((to) => to !== dead) ? MOVING : 0),
  );
  return {
    symbols,
    startsEverywhere: false,
    makesSubsets: false,
    acceptsEmptyWord: accepting[0] === 1,
    bytes: next.byteLength + cells.byteLength,
    load(kernel) {
      kernel.call.useTable(kernel.upload(cells), symbolCount, kernel.upload(flags), 0);
    },
  };
}

/**
 * The complement of an NFA, on subsets of its states that are made on demand. Each move is computed
 * anew, as in Algorithm 2 of Tamashiro, Thomo and Venkatesh.
 */
export function bitvectorMachine(nfa: BitNfa, symbols: EdgeSymbols): Machine {
  return { ...complementMachine(nfa, undefined, symbols), startsEverywhere: true };
}

/**
 * The same words, with subsets that hold a doomed state dropped. The kernel keeps the moves that
 * it needs often, and makes the machine smaller as it runs (kernel/assembly/refinement.ts).
 */
export function lazyMachine(nfa: BitNfa, doomed: Uint32Array, symbols: EdgeSymbols): Machine {
  return complementMachine(nfa, doomed, symbols);
}

function complementMachine(
  nfa: BitNfa,
  doomed: Uint32Array | undefined,
  symbols: EdgeSymbols,
): Machine {
  return {
    symbols,
    acceptsEmptyWord: nfa.initial.every((word, index) => (word & nfa.final[index]) === 0),
    startsEverywhere: false,
    makesSubsets: true,
    bytes: nfa.rows.byteLength,
    load(kernel) {
      kernel.loadBitNfa(nfa, { complement: true, doomed });
      kernel.call.useSubsets(doomed !== undefined);
    },
  };
}

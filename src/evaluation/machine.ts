import type { EdgeSymbols } from '../automata/alphabet.js';
import type { Dfa } from '../automata/dfa.js';
import type { Nfa } from '../automata/nfa.js';
import type { BitNfa, SubsetRules } from '../kernel/bit-nfa.js';
import type { Kernel } from '../kernel/kernel.js';

/** An automaton as the evaluator runs it. Methods of evaluation differ in nothing else. */
export interface Machine {
  readonly symbols: EdgeSymbols;
  /**
   * Pair the start state with every node, as the paper does, and not only with the nodes that it
   * can move from. The answers are the same; the product is larger.
   */
  readonly startsEverywhere: boolean;
  /** Whether its states are subsets, made as they are needed. */
  readonly makesSubsets: boolean;
  load(kernel: Kernel): void;
}

// The layout of a table is described in kernel/assembly/machine.ts.
const ACCEPTING = 1;
const MOVING = 2;
const NONE = 0xffffffff;
const CHOICE = 0x80000000;

export function nfaMachine(nfa: Nfa, symbols: EdgeSymbols): Machine {
  return {
    symbols,
    startsEverywhere: false,
    makesSubsets: false,
    load(kernel) {
      const { stateCount, symbolCount, firstMove, targets } = nfa;
      const table = kernel.allocate(4 * stateCount * symbolCount);
      const cells = kernel.words(table, stateCount * symbolCount).fill(NONE);
      const flags = new Uint8Array(stateCount);
      const choices: number[] = [];
      for (let state = 0; state < stateCount; state++) {
        const end = firstMove[state + 1];
        flags[state] =
          (nfa.accepting[state] ? ACCEPTING : 0) | (firstMove[state] < end ? MOVING : 0);
        for (let first = firstMove[state], move = first; first < end; first = move) {
          const symbol = nfa.symbols[first];
          while (move < end && nfa.symbols[move] === symbol) move++;
          const single = move === first + 1;
          cells[state * symbolCount + symbol] = single ? targets[first] : CHOICE + choices.length;
          if (single) continue;
          for (let choice = first; choice < move; choice++) choices.push(targets[choice]);
          choices.push(NONE);
        }
      }
      const choiceRuns = kernel.upload(new Uint32Array(choices));
      kernel.call.useTable(table, symbolCount, kernel.upload(flags), choiceRuns);
    },
  };
}

/** A complete DFA, run as it stands: dead states stay in the product. */
export function dfaMachine(dfa: Dfa, symbols: EdgeSymbols): Machine {
  return {
    symbols,
    startsEverywhere: true,
    makesSubsets: false,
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
    load(kernel) {
      kernel.call.useTable(kernel.upload(cells), symbolCount, kernel.upload(flags), 0);
    },
  };
}

/**
 * Subsets of an NFA's states, made on demand. `bitvector` computes each move anew, as Algorithm 2
 * of Tamashiro, Thomo and Venkatesh does; `lazy` computes a subset's moves once.
 */
export function subsetMachine(
  kind: 'bitvector' | 'lazy',
  nfa: BitNfa,
  rules: SubsetRules,
  symbols: EdgeSymbols,
): Machine {
  return {
    symbols,
    startsEverywhere: kind === 'bitvector',
    makesSubsets: true,
    load(kernel) {
      kernel.loadBitNfa(nfa, rules);
      kernel.call.useSubsets(kind === 'lazy');
    },
  };
}

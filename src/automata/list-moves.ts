import type { Budget } from '../budget.js';
import { type BitNfa, hasBit, successorsOf } from '../kernel/bit-nfa.js';
import type { Dfa } from './dfa.js';
import { BYTES_PER_MOVE, type Nfa } from './nfa.js';

const TASK = "listing an automaton's moves";

/** A DFA as an `Nfa`, with the dead state and the numbers that it has. */
export function dfaMoves(dfa: Dfa, budget: Budget): Nfa {
  const accepting = Array.from(dfa.accepting, Boolean);
  const targetsOf = (state: number, symbol: number): number[] => [
    dfa.next[state * dfa.symbolCount + symbol],
  ];
  return listMoves(accepting, dfa.symbolCount, targetsOf, budget);
}

/** A `BitNfa` that starts in state 0 as an `Nfa`, with every state, reachable or not. */
export function bitNfaMoves(nfa: BitNfa, budget: Budget): Nfa {
  const accepting = Array.from({ length: nfa.stateCount }, (_, state) => hasBit(nfa.final, state));
  const targetsOf = (state: number, symbol: number): number[] => successorsOf(nfa, state, symbol);
  return listMoves(accepting, nfa.symbolCount, targetsOf, budget);
}

function listMoves(
  accepting: readonly boolean[],
  symbolCount: number,
  targetsOf: (state: number, symbol: number) => readonly number[],
  budget: Budget,
): Nfa {
  const firstMove = [0];
  const symbols: number[] = [];
  const targets: number[] = [];
  for (const state of accepting.keys()) {
    for (let symbol = 0; symbol < symbolCount; symbol++) {
      for (const target of targetsOf(state, symbol)) {
        symbols.push(symbol);
        targets.push(target);
      }
    }
    firstMove.push(symbols.length);
    budget.tick(TASK, symbolCount);
    budget.checkMemory(TASK, BYTES_PER_MOVE * symbols.length);
  }
  return { stateCount: accepting.length, symbolCount, accepting, firstMove, symbols, targets };
}

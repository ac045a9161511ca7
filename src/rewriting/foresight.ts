// Budgets for the automata of a rewriting. Each refuses early what is sure to pass the memory limit.

import type { Alphabet } from '../automata/alphabet.js';
import { bitNfaMoves } from '../automata/list-moves.js';
import type { Nfa } from '../automata/nfa.js';
import type { Budget } from '../budget.js';
import { type BitNfa, hasBit } from '../kernel/bit-nfa.js';
import { bytesToMinimize, type Cost, foreseeing, requireRoomFor } from '../limits/blow-up.js';
import { statesForLength } from '../limits/length-bound.js';
import type { Language } from '../limits/state-bound.js';
import type { Path } from '../paths/path.js';

/** For building automaton A from an NFA, where a B over `viewCount` views is to follow. */
export function budgetForA(nfa: Nfa, twoWay: boolean, viewCount: number, budget: Budget): Budget {
  const cost = costOfA(nfa.symbolCount, viewCount);
  return foreseeing({ ...cost, language: () => ({ nfa, twoWay }) }, budget);
}

/** Refuses a query whose words are too long for A or B, before its counts are written out. */
export function requireRoomForWords(
  query: Path,
  alphabet: Alphabet,
  viewCount: number,
  budget: Budget,
): void {
  requireRoomFor(
    statesForLength(query, alphabet),
    costOfA(alphabet.symbolCount, viewCount),
    budget,
  );
}

function costOfA(symbolCount: number, viewCount: number): Cost {
  return {
    task: viewCount > 0 ? 'building automaton B' : 'determinising the query',
    // For each view, B has a bit for each pair of A's states.
    bytesFor: (states) =>
      Math.max(bytesToMinimize(symbolCount)(states), (viewCount * states ** 2) / 8),
  };
}

/** For building automaton C whole from B. */
export function budgetForC(viewAutomaton: BitNfa, isMinimized: boolean, budget: Budget): Budget {
  const { stateCount, symbolCount, initial } = viewAutomaton;
  const language = (within: Budget): Language => ({
    nfa: bitNfaMoves(viewAutomaton, within),
    starts: [...Array(stateCount).keys()].filter((state) => hasBit(initial, state)),
  });
  // Each state has a row of the table, and while it is built, a subset of at least 64 bits.
  const bytesFor = isMinimized
    ? bytesToMinimize(symbolCount)
    : (states: number) => states * (4 * symbolCount + 8);
  return foreseeing({ language, task: 'building automaton C', bytesFor }, budget);
}

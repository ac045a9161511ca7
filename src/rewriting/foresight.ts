// Budgets for the automata of a rewriting. Each refuses early what is sure to pass the memory limit.
import { bitNfaMoves } from '../automata/list-moves.js';
import type { Nfa } from '../automata/nfa.js';
import type { Budget } from '../budget.js';
import { type BitNfa, hasBit } from '../kernel/bit-nfa.js';
import { bytesToMinimize, foreseeing } from '../limits/blow-up.js';
import type { Language } from '../limits/state-bound.js';

/** For building automaton A from an NFA, where a B over `viewCount` views is to follow. */
export function budgetForA(nfa: Nfa, twoWay: boolean, viewCount: number, budget: Budget): Budget {
  // For each view, B has a bit for each pair of A's states.
  const bytesFor = (states: number): number =>
    Math.max(bytesToMinimize(nfa.symbolCount)(states), (viewCount * states ** 2) / 8);
  const task = viewCount > 0 ? 'building automaton B' : 'determinising the query';
  return foreseeing({ language: () => ({ nfa, twoWay }), task, bytesFor }, budget);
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

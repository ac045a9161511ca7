import type { Dfa } from '../automata/dfa.js';
import type { Nfa } from '../automata/nfa.js';
import type { Budget } from '../budget.js';
import { addBit, type BitNfa, cellOf } from '../kernel/bit-nfa.js';
import { type ViewsAndGoodWords, viewAutomatonWithoutMoves } from './view-automaton.js';

const TASK = 'building automaton B pair by pair';

/**
 * Automaton B the straightforward way (Tamashiro, Thomo and Venkatesh, section 5.1): for each view
 * and each pair of states (i, j), intersect the view with A started at i and ended at j, and test
 * the product for emptiness. It is the baseline for `viewAutomaton`, and its obvious twin.
 */
export function viewAutomatonByPairs(problem: ViewsAndGoodWords, budget: Budget): BitNfa {
  const automaton = viewAutomatonWithoutMoves(problem, budget);
  const { goodWords } = problem;
  for (const [symbol, view] of problem.views.entries()) {
    budget.checkMemory(TASK, 8 * goodWords.stateCount * view.stateCount);
    const seen = new Uint8Array(goodWords.stateCount * view.stateCount);
    for (let from = 0; from < goodWords.stateCount; from++) {
      for (let to = 0; to < goodWords.stateCount; to++) {
        budget.tick(TASK, seen.length);
        if (someWordLeads(view, goodWords, from, to, seen.fill(0))) {
          addBit(automaton.rows, to, cellOf(automaton, from, symbol));
        }
      }
    }
  }
  return automaton;
}

/** Builds only the reachable part of the product, and stops at its first accepting state. */
function someWordLeads(view: Nfa, dfa: Dfa, from: number, to: number, seen: Uint8Array): boolean {
  const queue = [from];
  seen[from] = 1;
  for (const node of queue) {
    const viewState = Math.floor(node / dfa.stateCount);
    const state = node - viewState * dfa.stateCount;
    if (state === to && view.accepting[viewState]) return true;
    for (let move = view.firstMove[viewState]; move < view.firstMove[viewState + 1]; move++) {
      const next = dfa.next[state * dfa.symbolCount + view.symbols[move]];
      const child = view.targets[move] * dfa.stateCount + next;
      if (!seen[child]) queue.push(child);
      seen[child] = 1;
    }
  }
  return false;
}

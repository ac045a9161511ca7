import type { Dfa } from '../automata/dfa.js';
import { minimize } from '../automata/minimize.js';
import type { Budget } from '../budget.js';
import type { BitNfa } from '../kernel/bit-nfa.js';
import { budgetForC } from './foresight.js';
import { prunedRewritingDfa } from './rewriting-dfa.js';
import { type ViewsAndGoodWords, viewAutomaton } from './view-automaton.js';

/** The minimal DFA of the maximal rewriting. */
export function minimalRewriting(problem: ViewsAndGoodWords, budget: Budget): Dfa {
  return minimalRewritingDfa(viewAutomaton(problem, budget), budget);
}

/** The same, from automaton B. */
export function minimalRewritingDfa(nfa: BitNfa, budget: Budget): Dfa {
  const within = budgetForC(nfa, true, budget);
  return minimize(prunedRewritingDfa(nfa, within), within);
}

import type { Dfa } from '../automata/dfa.js';
import { minimize } from '../automata/minimize.js';
import type { Budget } from '../budget.js';
import { budgetForC } from './foresight.js';
import { prunedRewritingDfa } from './rewriting-dfa.js';
import { type ViewsAndGoodWords, viewAutomaton } from './view-automaton.js';

/** The minimal DFA of the maximal rewriting. */
export function minimalRewriting(problem: ViewsAndGoodWords, budget: Budget): Dfa {
  const nfa = viewAutomaton(problem, budget);
  const within = budgetForC(nfa, true, budget);
  return minimize(prunedRewritingDfa(nfa, within), within);
}

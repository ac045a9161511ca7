import type { Dfa } from '../automata/dfa.js';
import { minimize } from '../automata/minimize.js';
import type { Budget } from '../budget.js';
import { prunedRewritingDfa } from './rewriting-dfa.js';
import { type ViewsAndGoodWords, viewAutomaton } from './view-automaton.js';

/** The minimal DFA of the maximal rewriting. */
export function minimalRewriting(problem: ViewsAndGoodWords, budget: Budget): Dfa {
  return minimize(prunedRewritingDfa(viewAutomaton(problem, budget), budget), budget);
}

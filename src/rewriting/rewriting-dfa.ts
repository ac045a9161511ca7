import { subsetConstruction } from '../automata/determinize.js';
import type { Dfa } from '../automata/dfa.js';
import type { Budget } from '../budget.js';
import type { BitNfa } from '../kernel/bit-nfa.js';
import { doomedStates } from './doomed-states.js';

const TASK = 'building automaton C';

/**
 * Automaton C, the maximal rewriting (Tamashiro, Thomo and Venkatesh, Algorithm 1, step 3): the
 * complement of B by the plain subset construction. It may overwrite `spent`.
 */
export function rewritingDfa(viewAutomaton: BitNfa, budget: Budget, spent?: Dfa): Dfa {
  return subsetConstruction(viewAutomaton, { complement: true }, TASK, budget, spent);
}

/** C with one dead state in place of the subsets that hold a doomed state. No live state is lost. */
export function prunedRewritingDfa(viewAutomaton: BitNfa, budget: Budget): Dfa {
  const doomed = doomedStates(viewAutomaton, budget);
  return subsetConstruction(viewAutomaton, { complement: true, doomed }, TASK, budget);
}

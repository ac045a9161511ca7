import type { EdgeSymbols } from '../automata/alphabet.js';
import { minimize } from '../automata/minimize.js';
import type { Budget } from '../budget.js';
import type { MachineSource } from '../evaluation/answers.js';
import { dfaMachine, liveDfaMachine, type Machine, subsetMachine } from '../evaluation/machine.js';
import { type BitNfa, reverseBitNfa } from '../kernel/bit-nfa.js';
import { doomedStates } from './doomed-states.js';
import { prunedRewritingDfa, rewritingDfa } from './rewriting-dfa.js';

export const METHODS = ['auto', 'bit-nfa', 'dfa', 'minimal'] as const;

/**
 * How a rewriting is run. All give the same pairs. `dfa` builds automaton C whole and `bit-nfa`
 * runs B on bitvectors, both as Tamashiro, Thomo and Venkatesh describe. `minimal` builds the
 * minimal C and runs it without its dead state. `auto` chooses as it goes.
 */
export type Method = (typeof METHODS)[number];

/** The machines that run the complement of automaton B by a method. */
export function rewritingMachines(
  viewAutomaton: BitNfa,
  symbols: EdgeSymbols,
  method: Method,
): MachineSource {
  // Reversal commutes with complement, so the reversed rewriting is made from the reversed B.
  return (reversed, budget) =>
    machineOf(
      reversed ? reverseBitNfa(viewAutomaton, budget) : viewAutomaton,
      symbols,
      method,
      budget,
    );
}

function machineOf(nfa: BitNfa, symbols: EdgeSymbols, method: Method, budget: Budget): Machine {
  if (method === 'dfa') return dfaMachine(rewritingDfa(nfa, budget), symbols);
  if (method === 'bit-nfa') return subsetMachine('bitvector', nfa, { complement: true }, symbols);
  if (method === 'minimal') {
    return liveDfaMachine(minimize(prunedRewritingDfa(nfa, budget), budget), symbols);
  }
  const doomed = doomedStates(nfa, budget);
  return subsetMachine('lazy', nfa, { complement: true, doomed }, symbols);
}

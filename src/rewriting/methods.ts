import type { EdgeSymbols } from '../automata/alphabet.js';
import type { Budget } from '../budget.js';
import {
  bitvectorMachine,
  dfaMachine,
  lazyMachine,
  liveDfaMachine,
  type Machine,
  type MachineSource,
} from '../evaluation/machine.js';
import { type BitNfa, reverseBitNfa } from '../kernel/bit-nfa.js';
import { doomedStates } from './doomed-states.js';
import { budgetForC } from './foresight.js';
import { minimalRewritingDfa } from './minimal-rewriting.js';
import { rewritingDfa } from './rewriting-dfa.js';

export const METHODS = ['auto', 'bit-nfa', 'dfa', 'minimal'] as const;

/**
 * How a rewriting is run. All give the same pairs. `dfa` builds automaton C whole and `bit-nfa`
 * runs B on bitvectors, both as Tamashiro, Thomo and Venkatesh describe. `minimal` builds the
 * minimal C and runs it without its dead state. `auto` chooses as it goes.
 */
export type Method = (typeof METHODS)[number];

/** `auto` holds some of what each of these does, so under a tight memory limit one may fit alone. */
const FALLBACKS: readonly Method[] = ['minimal', 'bit-nfa'];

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
  switch (method) {
    case 'dfa':
      return dfaMachine(rewritingDfa(nfa, budgetForC(nfa, false, budget)), symbols);
    case 'bit-nfa':
      return bitvectorMachine(nfa, symbols);
    case 'minimal':
      return liveDfaMachine(minimalRewritingDfa(nfa, budget), symbols);
    case 'auto':
      return {
        ...lazyMachine(nfa, doomedStates(nfa, budget), symbols),
        fallbacks: FALLBACKS.map((other) => (left) => machineOf(nfa, symbols, other, left)),
      };
  }
}

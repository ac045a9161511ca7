import type { Budget } from '../budget.js';
import { type BitNfa, cellOf, hasBit } from '../kernel/bit-nfa.js';

const TASK = 'finding the doomed states of automaton B';

/**
 * States of B that keep every subset holding them from ever accepting in C: the largest set of
 * final states from which every view can lead back into the set. By induction on the view word,
 * a subset that meets this set meets it for ever, so it always holds a final state of B.
 *
 * A's trap state is one. So is any rejecting state whose way on no view fits.
 */
export function doomedStates(automaton: BitNfa, budget: Budget): Uint32Array {
  const { rows, setWords, symbolCount } = automaton;
  const doomed = automaton.final.slice();
  const escapes = (state: number): boolean => {
    for (let symbol = 0; symbol < symbolCount; symbol++) {
      const cell = cellOf(automaton, state, symbol);
      let shared = 0;
      for (let word = 0; word < setWords; word++) shared |= rows[cell + word] & doomed[word];
      if (shared === 0) return true;
    }
    return false;
  };
  for (let changed = true; changed; ) {
    changed = false;
    // States are numbered breadth first, so going backwards settles most in one round.
    for (let state = automaton.stateCount - 1; state >= 0; state--) {
      budget.tick(TASK, automaton.rowWords);
      if (!hasBit(doomed, state) || !escapes(state)) continue;
      doomed[state >>> 5] &= ~(1 << state);
      changed = true;
    }
  }
  return doomed;
}

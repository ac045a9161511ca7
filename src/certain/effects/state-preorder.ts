import { lowerBound } from '../../automata/moves.js';
import type { Nfa } from '../../automata/nfa.js';
import type { Budget } from '../../budget.js';

const TASK = 'comparing the states of an automaton';
/** The refinement is cubic at worst, and all that it buys is speed, so larger automata go without. */
const MOST_STATES = 400;

/** Whether state `strong` can match every run from `weak`, accepting wherever that run does. */
export type Simulation = (weak: number, strong: number) => boolean;

/** The largest simulation, by refinement. On a DFA with no dead state it is language inclusion. */
export function simulationOf(nfa: Nfa, budget: Budget): Simulation {
  const { stateCount, accepting, firstMove, symbols, targets } = nfa;
  if (stateCount > MOST_STATES) return (weak, strong) => weak === strong;
  const related = new Uint8Array(stateCount * stateCount).map((_, cell) =>
    Number(!accepting[Math.floor(cell / stateCount)] || accepting[cell % stateCount]),
  );
  const simulates: Simulation = (weak, strong) => related[weak * stateCount + strong] === 1;
  const matches = (move: number, strong: number): boolean => {
    const end = firstMove[strong + 1];
    let reply = lowerBound(symbols, symbols[move], firstMove[strong], end);
    for (; reply < end && symbols[reply] === symbols[move]; reply++) {
      if (simulates(targets[move], targets[reply])) return true;
    }
    return false;
  };
  for (let changed = true; changed; ) {
    changed = false;
    // States are numbered breadth first, so going backwards settles most in one round.
    for (let weak = stateCount - 1; weak >= 0; weak--) {
      for (let move = firstMove[weak]; move < firstMove[weak + 1]; move++) {
        budget.tick(TASK, stateCount);
        for (let strong = 0; strong < stateCount; strong++) {
          if (!simulates(weak, strong) || matches(move, strong)) continue;
          related[weak * stateCount + strong] = 0;
          changed = true;
        }
      }
    }
  }
  return simulates;
}

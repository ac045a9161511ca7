import type { Nfa } from '../automata/nfa.js';
import type { Budget } from '../budget.js';
import type { Rule } from './rules.js';
import { Saturation } from './saturation.js';

export interface Ancestors {
  /** It accepts the words that it was made from, and only ancestors of them. */
  readonly nfa: Nfa;
  /** Whether it accepts all their ancestors. */
  readonly complete: boolean;
}

/**
 * The words that can be rewritten into a language (anc(L) in Grahne and Thomo, Theorems 3 to 10),
 * as far as some rounds of saturation find them. `Infinity` is safe only for rules with no obstacle,
 * and then takes polynomial time.
 */
export function ancestorsOf(
  nfa: Nfa,
  rules: readonly Rule[],
  rounds: number,
  budget: Budget,
): Ancestors {
  const saturation = new Saturation(nfa, rules, budget);
  saturation.run(rounds, false);
  return { nfa: saturation.build(), complete: saturation.isClosed() };
}

/**
 * A language that holds every ancestor, and perhaps more: after some rounds, saturation reuses
 * states where it would add them, so it always ends. A word outside it is proved no ancestor.
 */
export function boundOnAncestors(
  nfa: Nfa,
  rules: readonly Rule[],
  rounds: number,
  budget: Budget,
): Nfa {
  const saturation = new Saturation(nfa, rules, budget);
  saturation.run(rounds, false);
  saturation.run(Infinity, true);
  return saturation.build();
}

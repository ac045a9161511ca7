import type { Dfa } from '../automata/dfa.js';
import { explore } from '../automata/lazy-dfa.js';
import { minimize } from '../automata/minimize.js';
import type { Nfa } from '../automata/nfa.js';
import { ShepherdsonTables } from '../automata/shepherdson.js';
import type { Budget } from '../budget.js';
import { ancestorsOf } from './ancestors.js';
import type { RewriteSystem } from './rewrite-system.js';
import { roundCounts, withinSteps } from './search-budget.js';

const TASK = 'determinising under the constraints';

/** An incomplete DFA may have this many states, or twice as many as after one round. */
const READABLE_STATES = 12;

export interface GoodWords {
  /** Minimal. It accepts the query's words, and only words that are contained in the query. */
  readonly dfa: Dfa;
  /** Null if it accepts all such words. Otherwise, what that means for a rewriting, and why. */
  readonly caveat: string | null;
}

/**
 * The words that the constraints make as good as a query's own: max(Q) in Grahne and Thomo, section
 * 5. Where saturation does not end, later rounds add only longer special cases and make a
 * rewriting unreadable, so an early round is kept.
 */
export function goodWordsUnder(system: RewriteSystem, query: Nfa, budget: Budget): GoodWords {
  const { rules, obstacle, searchSteps } = system;
  const tablesOf = (nfa: Nfa, within: Budget): ShepherdsonTables =>
    new ShepherdsonTables(nfa, false, TASK, within);
  const dfaOf = (nfa: Nfa): Dfa =>
    minimize(explore(tablesOf(nfa, budget), nfa.symbolCount, TASK, budget), budget);
  if (obstacle === null) {
    return { dfa: dfaOf(ancestorsOf(query, rules, Infinity, budget).nfa), caveat: null };
  }
  // One round is polynomial whatever the rules, so it is not counted as searching.
  const first = ancestorsOf(query, rules, 1, budget);
  const later: Nfa[] = [];
  const all = withinSteps(searchSteps / 2, budget, (limited) => {
    for (const rounds of roundCounts()) {
      const { nfa, complete } = rounds === 1 ? first : ancestorsOf(query, rules, rounds, limited);
      if (complete) return nfa;
      if (rounds > 1) later.push(nfa);
    }
    return undefined;
  });
  if (all) return { dfa: dfaOf(all), caveat: null };
  let dfa = dfaOf(first.nfa);
  const most = Math.max(READABLE_STATES, 2 * dfa.stateCount);
  withinSteps(searchSteps / 2, budget, (limited) => {
    for (const nfa of later) {
      const larger = minimize(
        explore(tablesOf(nfa, limited), nfa.symbolCount, TASK, limited),
        budget,
      );
      if (larger.stateCount > most) return;
      dfa = larger;
    }
  });
  return { dfa, caveat: `the rewriting is sound but may not be maximal, because ${obstacle}` };
}

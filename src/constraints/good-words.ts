import type { Dfa } from '../automata/dfa.js';
import { minimalDfa } from '../automata/lazy-dfa.js';
import type { Nfa } from '../automata/nfa.js';
import type { Budget } from '../budget.js';
import { roundCounts, withinSteps } from '../limits/search-budget.js';
import { ancestorsOf } from './ancestors.js';
import { type Stage, stagesByCases } from './cases.js';
import type { RewriteSystem } from './rewrite-system.js';

const TASK = 'determinising under the constraints';

/** A DFA that could have grown on may have this many states, or twice as many as at first. */
const READABLE_STATES = 12;

export interface GoodWords {
  /** Minimal. It accepts the query's words, and only words that are contained in the query. */
  readonly dfa: Dfa;
  /** Null if it accepts all such words. Otherwise, what that means for a rewriting, and why. */
  readonly caveat: string | null;
}

/**
 * The words that the constraints make as good as a query's own: max(Q) in Grahne and Thomo, section
 * 5. Where the search for them does not end, later rounds add only longer special cases and make a
 * rewriting unreadable, so an early round is kept.
 *
 * @param budgetFor The budget for determinising an NFA whose DFA is sure to be needed.
 */
export function goodWordsUnder(
  system: RewriteSystem,
  query: Nfa,
  budget: Budget,
  budgetFor = (_: Nfa): Budget => budget,
): GoodWords {
  const { rules, choices, obstacle, saturationEnds } = system;
  const dfaOf = (nfa: Nfa): Dfa => minimalDfa(nfa, TASK, budgetFor(nfa));
  // One round is polynomial whatever the rules, so it is not counted as searching.
  const first = ancestorsOf(query, rules, saturationEnds ? Infinity : 1, budget);
  if (first.complete && choices.length === 0) return { dfa: dfaOf(first.nfa), caveat: null };
  const { dfa, hasAll } =
    choices.length > 0
      ? byCases(first.nfa, dfaOf, system, budget)
      : bySaturation(query, first.nfa, dfaOf, system, budget);
  const caveat = `the rewriting is sound but may not be maximal, because ${obstacle}`;
  return { dfa, caveat: hasAll ? null : caveat };
}

function bySaturation(
  query: Nfa,
  first: Nfa,
  dfaOf: (nfa: Nfa) => Dfa,
  { rules, searchSteps }: RewriteSystem,
  budget: Budget,
): Stage {
  const later: Nfa[] = [];
  const all = withinSteps(searchSteps / 2, budget, (limited) => {
    for (const rounds of roundCounts()) {
      if (rounds === 1) continue;
      const { nfa, complete } = ancestorsOf(query, rules, rounds, limited);
      if (complete) return nfa;
      later.push(nfa);
    }
    return undefined;
  });
  let dfa = dfaOf(all ?? first);
  if (all) return { dfa, hasAll: true };
  const most = readableSize(dfa);
  withinSteps(searchSteps / 2, budget, (limited) => {
    for (const nfa of later) {
      const larger = minimalDfa(nfa, TASK, limited);
      if (larger.stateCount > most) return;
      dfa = larger;
    }
  });
  return { dfa, hasAll: false };
}

function byCases(
  first: Nfa,
  dfaOf: (nfa: Nfa) => Dfa,
  system: RewriteSystem,
  budget: Budget,
): Stage {
  let readable: Dfa | undefined;
  const last = withinSteps(system.searchSteps, budget, (limited) => {
    let latest: Stage | undefined;
    let most: number | undefined;
    for (latest of stagesByCases(first, system, limited)) {
      most ??= readableSize(latest.dfa);
      if (latest.dfa.stateCount <= most) readable = latest.dfa;
    }
    return latest;
  });
  return last ?? { dfa: readable ?? dfaOf(first), hasAll: false };
}

function readableSize({ stateCount }: Dfa): number {
  return Math.max(READABLE_STATES, 2 * stateCount);
}

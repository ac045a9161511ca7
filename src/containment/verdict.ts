import { trim } from '../automata/dfa.js';
import { findUnaccepted, findUnsatisfying } from '../automata/missing-word.js';
import type { Nfa } from '../automata/nfa.js';
import { satisfactionDfa } from '../automata/satisfaction.js';
import { isAcyclic, wordsOf } from '../automata/words.js';
import type { Budget } from '../budget.js';
import { ancestorsOf, boundOnAncestors } from '../constraints/ancestors.js';
import { descendantTest } from '../constraints/descendants.js';
import type { RewriteSystem } from '../constraints/rewrite-system.js';
import { roundCounts, withinSteps } from '../constraints/search-budget.js';
import { LimitError } from '../errors.js';

/** `yes` and `no` are proved. A counterexample is a word of the left side. */
export type Verdict<Word = readonly number[]> =
  | { readonly verdict: 'yes' }
  | { readonly verdict: 'no'; readonly counterexample: Word }
  | { readonly verdict: 'unknown'; readonly reason: string };

/** What a path may do besides spelling a word of a query. */
export interface Setting {
  readonly alphabet: { readonly twoWay: boolean };
  readonly system: RewriteSystem;
}

/** No one word's descendants may take more than this part of the steps. */
const SHARE_OF_ONE_WORD = 1 / 16;

/**
 * Is every answer of `left` an answer of `right`, on every database that satisfies the constraints?
 * It is, just when each word of `left` is an ancestor of `right` (Grahne and Thomo, Theorem 3).
 */
export function decideContainment(
  left: Nfa,
  right: Nfa,
  { alphabet, system }: Setting,
  budget: Budget,
): Verdict {
  // Inclusion of the languages is the cheapest proof.
  const plain = verdictOf(findUnaccepted(left, right, budget));
  if (plain.verdict === 'yes') return plain;
  if (alphabet.twoWay) return verdictOf(findUnsatisfying(left, right, budget));
  if (system.rules.length === 0) return plain;
  if (system.obstacle === null) {
    const { nfa } = ancestorsOf(right, system.rules, Infinity, budget);
    return verdictOf(findUnaccepted(left, nfa, budget));
  }
  let limit = `no proof was found in ${system.searchSteps.toLocaleString('en-US')} steps; raise the limit with --search-steps`;
  try {
    const proved = byAutomata(left, right, system, budget) ?? byWords(left, right, system, budget);
    if (proved) return proved;
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    limit = error.message;
  }
  return { verdict: 'unknown', reason: `${system.obstacle}, and ${limit}` };
}

function verdictOf(counterexample: readonly number[] | undefined): Verdict {
  return counterexample ? { verdict: 'no', counterexample } : { verdict: 'yes' };
}

/** Closes in on the ancestors of `right` from below and from above. */
function byAutomata(
  left: Nfa,
  right: Nfa,
  { rules, searchSteps }: RewriteSystem,
  outer: Budget,
): Verdict | undefined {
  return withinSteps(searchSteps / 2, outer, (budget) => {
    for (const rounds of roundCounts()) {
      const { nfa, complete } = ancestorsOf(right, rules, rounds, budget);
      const suspect = findUnaccepted(left, nfa, budget);
      if (!suspect || complete) return verdictOf(suspect);
      const outside = findUnaccepted(left, boundOnAncestors(right, rules, rounds, budget), budget);
      if (outside) return verdictOf(outside);
    }
    return undefined;
  });
}

/** Takes the words of `left` one by one. It needs no limit if they and their descendants are finite. */
function byWords(
  left: Nfa,
  right: Nfa,
  { rules, searchSteps }: RewriteSystem,
  outer: Budget,
): Verdict | undefined {
  const words = trim(satisfactionDfa(left, false, outer), outer);
  const ends = isAcyclic(words) && rules.every((rule) => rule.right.length <= rule.left.length);
  const steps = ends ? Infinity : searchSteps / 2;
  const reachesRight = descendantTest(rules, right);
  return withinSteps(steps, outer, (budget) => {
    let allProved = true;
    for (const word of wordsOf(words, 'listing the words of a query', budget)) {
      const reaches = withinSteps(steps * SHARE_OF_ONE_WORD, budget, (share) =>
        reachesRight(word, share),
      );
      if (reaches === false) return verdictOf(word);
      allProved &&= reaches === true;
    }
    return allProved ? verdictOf(undefined) : undefined;
  });
}

import { complement, trim } from '../automata/dfa.js';
import { difference } from '../automata/difference.js';
import { minimalDfa } from '../automata/lazy-dfa.js';
import { findUnaccepted } from '../automata/missing-word.js';
import type { Nfa } from '../automata/nfa.js';
import { satisfactionDfa } from '../automata/satisfaction.js';
import { isAcyclic, wordsOf } from '../automata/words.js';
import type { Budget } from '../budget.js';
import { ancestorsOf, boundOnAncestors } from '../constraints/ancestors.js';
import { stagesByCases } from '../constraints/cases.js';
import { Chase } from '../constraints/chase/search.js';
import { Sketch } from '../constraints/chase/sketch.js';
import { descendantSearch, neverLengthen, nfaOfWords } from '../constraints/descendants.js';
import type { RewriteSystem } from '../constraints/rewrite-system.js';
import { roundCounts, withinSteps } from '../limits/search-budget.js';

const TASK = 'listing the words of a query';

/** No one word may take more than this part of the steps. */
const SHARE_OF_ONE_WORD = 1 / 16;

export type Proof = { readonly verdict: 'yes' } | Refutation;

/** A word of the left query that the right one does not contain, and what shows it. */
export interface Refutation {
  readonly verdict: 'no';
  readonly counterexample: readonly number[];
  /** A language that holds the right query and lacks the word, fit to guide a chase. */
  readonly guide?: (budget: Budget) => Nfa;
  /** A graph that satisfies the constraints, where the word joins a pair and the query does not. */
  readonly graph?: Sketch;
}

export function proofFrom(counterexample: readonly number[] | undefined, guide?: Nfa): Proof {
  if (!counterexample) return { verdict: 'yes' };
  return { verdict: 'no', counterexample, guide: guide && (() => guide) };
}

/** For constraints that make containment undecidable. Half of the steps go to each of two ways. */
export function searchForProof(
  left: Nfa,
  right: Nfa,
  system: RewriteSystem,
  budget: Budget,
): Proof | undefined {
  if (system.choices.length > 0) return byCases(left, right, system, budget);
  return byAncestors(left, right, system, budget) ?? byDescendants(left, right, system, budget);
}

/** Closes in on the ancestors of `right` from below and from above. */
function byAncestors(
  left: Nfa,
  right: Nfa,
  { rules, searchSteps }: RewriteSystem,
  outer: Budget,
): Proof | undefined {
  return withinSteps(searchSteps / 2, outer, (budget) => {
    for (const rounds of roundCounts()) {
      const { nfa, complete } = ancestorsOf(right, rules, rounds, budget);
      const suspect = findUnaccepted(left, nfa, budget);
      if (!suspect || complete) return proofFrom(suspect, nfa);
      const bound = boundOnAncestors(right, rules, rounds, budget);
      const outside = findUnaccepted(left, bound, budget);
      if (outside) return proofFrom(outside, bound);
    }
    return undefined;
  });
}

/** It needs no limit if the words of `left` and their descendants are finitely many. */
function byDescendants(
  left: Nfa,
  right: Nfa,
  { rules, searchSteps }: RewriteSystem,
  outer: Budget,
): Proof | undefined {
  const words = trim(satisfactionDfa(left, false, outer), outer);
  const steps = isAcyclic(words) && neverLengthen(rules) ? Infinity : searchSteps / 2;
  const search = descendantSearch(rules, right);
  return withinSteps(steps, outer, (budget) =>
    wordByWord(words, budget, (word) => {
      const all = withinSteps(steps * SHARE_OF_ONE_WORD, budget, (share) => search(word, share));
      if (!all) return all === null ? { verdict: 'yes' } : undefined;
      // The words that are no descendants hold all their own ancestors.
      const guide = (later: Budget): Nfa =>
        trim(complement(minimalDfa(nfaOfWords(all, left.symbolCount, later), TASK, later)), later);
      return { verdict: 'no', counterexample: word, guide };
    }),
  );
}

/** Reasons by cases about whole languages, and then chases each word that this leaves in doubt. */
function byCases(left: Nfa, right: Nfa, system: RewriteSystem, outer: Budget): Proof | undefined {
  const steps = system.searchSteps / 2;
  let good = right;
  const proof = withinSteps(steps, outer, (budget) => {
    for (const { dfa, hasAll } of stagesByCases(right, system, budget)) {
      const nfa = trim(dfa, budget);
      const suspect = findUnaccepted(left, nfa, budget);
      if (!suspect || hasAll) return proofFrom(suspect, nfa);
      // The chase runs it at every step, so a large one would cost more than it saves.
      if (nfa.stateCount <= 4 * (right.stateCount + 4)) good = nfa;
    }
    return undefined;
  });
  if (proof) return proof;
  return withinSteps(steps, outer, (budget) => {
    const words = trim(minimalDfa(left, TASK, budget), budget);
    const doubtful = trim(difference(words, good, TASK, budget), budget);
    const chase = new Chase(good, system, budget);
    const isOneWord = doubtful.symbols.length < doubtful.stateCount;
    const share = steps * (isOneWord ? 0.45 : SHARE_OF_ONE_WORD);
    return wordByWord(doubtful, budget, (word) => {
      const path = Sketch.ofWord(word);
      const graph =
        withinSteps(share, budget, (part) => chase.decide(path, part)) ??
        withinSteps(share, budget, (part) => chase.fold(path, part));
      if (graph === 'joined') return { verdict: 'yes' };
      return graph && { verdict: 'no', counterexample: word, graph };
    });
  });
}

/** Takes the words of a trimmed DFA one by one, shortest first. */
function wordByWord(
  words: Nfa,
  budget: Budget,
  prove: (word: readonly number[]) => Proof | undefined,
): Proof | undefined {
  let allProved = true;
  for (const word of wordsOf(words, TASK, budget)) {
    const proof = prove(word);
    if (proof?.verdict === 'no') return proof;
    allProved &&= proof !== undefined;
  }
  return allProved ? { verdict: 'yes' } : undefined;
}

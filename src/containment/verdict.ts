import { findUnaccepted, findUnsatisfying } from '../automata/missing-word.js';
import type { Nfa } from '../automata/nfa.js';
import type { Budget } from '../budget.js';
import { ancestorsOf } from '../constraints/ancestors.js';
import { outOfSteps, type RewriteSystem } from '../constraints/rewrite-system.js';
import { LimitError } from '../errors.js';
import { type Proof, proofFrom, searchForProof } from './proof-search.js';

export type Verdict = Proof | { readonly verdict: 'unknown'; readonly reason: string };

/** What a path may do besides spelling a word of a query. */
export interface Setting {
  readonly alphabet: { readonly twoWay: boolean };
  readonly system: RewriteSystem;
}

/**
 * Is every answer of `left` an answer of `right`, on every database that satisfies the constraints?
 * Where none leaves a choice, it is just when each word of `left` is an ancestor of `right` (Grahne
 * and Thomo, Theorem 3).
 */
export function decideContainment(
  left: Nfa,
  right: Nfa,
  { alphabet, system }: Setting,
  budget: Budget,
): Verdict {
  // Inclusion of the languages is the cheapest proof.
  const plain = proofFrom(findUnaccepted(left, right, budget));
  if (plain.verdict === 'yes') return plain;
  if (alphabet.twoWay) return proofFrom(findUnsatisfying(left, right, budget));
  if (system.isEmpty) return plain;
  if (system.obstacle === null) {
    const { nfa } = ancestorsOf(right, system.rules, Infinity, budget);
    return proofFrom(findUnaccepted(left, nfa, budget), nfa);
  }
  let limit = outOfSteps('proof', system);
  try {
    const proof = searchForProof(left, right, system, budget);
    if (proof) return proof;
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    limit = error.message;
  }
  return { verdict: 'unknown', reason: `${system.obstacle}, and ${limit}` };
}

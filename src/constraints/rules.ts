import type { Nfa } from '../automata/nfa.js';
import { movesOf, statesAfter } from '../automata/runs.js';
import type { Budget } from '../budget.js';

/** One word, or the automaton of several. */
export type LeftSide = readonly number[] | Nfa;

/** Any word of `left` may be rewritten to `right`, anywhere in a word. */
export interface Rule {
  readonly left: LeftSide;
  readonly right: readonly number[];
}

export interface WordRule extends Rule {
  readonly left: readonly number[];
}

/** Where a path spells a word of `left`, one spells a word of `right`. Nobody knows which. */
export interface Choice {
  readonly left: Nfa;
  readonly right: Nfa;
}

export function isWord(side: LeftSide): side is readonly number[] {
  return Array.isArray(side);
}

export function isWordRule<R extends Rule>(rule: R): rule is R & WordRule {
  return isWord(rule.left);
}

/** Items by the first symbol of a word that each has. */
export function byFirstSymbol<T>(
  items: readonly T[],
  wordOf: (item: T) => readonly number[],
): Map<number, T[]> {
  const starting = new Map<number, T[]>();
  for (const item of items) {
    const [first] = wordOf(item);
    if (!starting.get(first)?.push(item)) starting.set(first, [item]);
  }
  return starting;
}

/**
 * Looks for a right side that can start inside a left side, past its first label. Without one,
 * saturation ends (see saturation.ts). Prefix-overlapping sets (Definition 2) have none, nor have
 * label hierarchies. The paper also bars a left side from starting inside a right side, which
 * matters for descendants only.
 */
export function findOverlap<R extends Rule>(
  rules: readonly R[],
  budget: Budget,
): [outer: R, inner: R] | undefined {
  const starting = byFirstSymbol(rules, (rule) => rule.right);
  for (const outer of rules) {
    const { left } = outer;
    const inner = isWord(left)
      ? startingInWord(left, starting)
      : rules.find(({ right }) => startsInLanguage(right, left, budget));
    if (inner) return [outer, inner];
  }
  return undefined;
}

function startingInWord<R extends Rule>(
  left: readonly number[],
  starting: ReadonlyMap<number, R[]>,
): R | undefined {
  for (let offset = 1; offset < left.length; offset++) {
    const fits = ({ right }: Rule): boolean =>
      right.every((symbol, at) => symbol === (left[offset + at] ?? symbol));
    const inner = starting.get(left[offset])?.find(fits);
    if (inner) return inner;
  }
  return undefined;
}

function startsInLanguage(word: readonly number[], left: Nfa, budget: Budget): boolean {
  let states = new Set(left.targets);
  for (const symbol of word) {
    budget.tick('looking for overlaps of the constraints', states.size);
    states = statesAfter(movesOf(left), states, symbol);
    if ([...states].some((state) => left.accepting[state])) return true;
  }
  return states.size > 0;
}

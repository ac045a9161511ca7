import type { Nfa } from './nfa.js';

/** Calls `visit` with each state that `state` moves to on `symbol`. */
export function forEachTarget(
  { firstMove, symbols, targets }: Nfa,
  state: number,
  symbol: number,
  visit: (target: number) => void,
): void {
  const end = firstMove[state + 1];
  let move = lowerBound(symbols, symbol, firstMove[state], end);
  for (; move < end && symbols[move] === symbol; move++) visit(targets[move]);
}

/** The first place in an ascending range whose item is at least `wanted`. */
export function lowerBound(
  items: ArrayLike<number>,
  wanted: number,
  low = 0,
  high = items.length,
): number {
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (items[middle] < wanted) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function acceptsWord(nfa: Nfa, word: Iterable<number>): boolean {
  let states = new Set([0]);
  for (const symbol of word) {
    const next = new Set<number>();
    for (const state of states) forEachTarget(nfa, state, symbol, (target) => next.add(target));
    if (next.size === 0) return false;
    states = next;
  }
  return [...states].some((state) => nfa.accepting[state]);
}

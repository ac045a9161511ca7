import type { Budget } from '../budget.js';
import { forEachTarget } from './moves.js';
import { BYTES_PER_MOVE, forEachMove, type Nfa } from './nfa.js';

/**
 * For each state of an NFA over symbols and their inverses, the states that it reaches by a round
 * trip: a step x, any number of round trips, and the step x⁻ back. Only these can end on the node
 * where they began, in a graph with no cycle. It is Dyck reachability, by a work list of pairs.
 */
export function roundTrips(nfa: Nfa, task: string, budget: Budget): ReadonlySet<number>[] {
  const perState = <T>(make: () => T): T[] => Array.from({ length: nfa.stateCount }, make);
  const movesInto = perState((): [from: number, symbol: number][] => []);
  forEachMove(nfa, (from, symbol, to) => movesInto[to].push([from, symbol]));
  const trips = perState(() => new Set<number>());
  /** For each state, those that reach it by zero or more round trips. */
  const origins = perState(() => new Set<number>());
  const pending: number[] = [];
  let pairCount = 0;

  function connect(origin: number, state: number): void {
    if (origins[state].has(origin)) return;
    origins[state].add(origin);
    pending.push(origin, state);
    budget.checkMemory(task, 2 * BYTES_PER_MOVE * ++pairCount);
  }

  function addTrip(from: number, to: number): void {
    if (trips[from].has(to)) return;
    trips[from].add(to);
    budget.tick(task, origins[from].size);
    for (const origin of origins[from]) connect(origin, to);
  }

  for (let state = 0; state < nfa.stateCount; state++) connect(state, state);
  while (pending.length > 0) {
    const state = pending.pop() as number;
    const origin = pending.pop() as number;
    budget.tick(task, 1 + trips[state].size + movesInto[origin].length);
    for (const next of trips[state]) connect(origin, next);
    for (const [from, symbol] of movesInto[origin]) {
      forEachTarget(nfa, state, symbol ^ 1, (to) => addTrip(from, to));
    }
  }
  return trips;
}

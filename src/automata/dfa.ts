import type { Budget } from '../budget.js';
import { type Nfa, NfaBuilder } from './nfa.js';

/** A complete deterministic automaton that starts in state 0. Every state is reachable. */
export interface Dfa {
  readonly stateCount: number;
  readonly symbolCount: number;
  /** The state after state s reads symbol a is `next[s * symbolCount + a]`. */
  readonly next: Int32Array;
  /** 1 or 0 for each state. */
  readonly accepting: Uint8Array;
}

/** For each state and symbol, the states that lead there: `sources[starts[c]]` up to `starts[c + 1]`. */
export interface Predecessors {
  /** Indexed like `Dfa.next`. */
  readonly starts: Int32Array;
  readonly sources: Int32Array;
}

export function predecessorsOf({ stateCount, symbolCount, next }: Dfa): Predecessors {
  const starts = new Int32Array(next.length + 1);
  for (let state = 0, cell = 0; state < stateCount; state++) {
    for (let symbol = 0; symbol < symbolCount; symbol++)
      starts[next[cell++] * symbolCount + symbol]++;
  }
  for (let cell = 1; cell <= next.length; cell++) starts[cell] += starts[cell - 1];
  const sources = new Int32Array(next.length);
  for (let state = 0, cell = 0; state < stateCount; state++) {
    for (let symbol = 0; symbol < symbolCount; symbol++) {
      sources[--starts[next[cell++] * symbolCount + symbol]] = state;
    }
  }
  return { starts, sources };
}

/** 1 for each state from which some word is accepted. */
export function liveStates(dfa: Dfa): Uint8Array {
  const { starts, sources } = predecessorsOf(dfa);
  const live = dfa.accepting.slice();
  const queue = [...live.keys()].filter((state) => live[state]);
  for (const state of queue) {
    const end = starts[(state + 1) * dfa.symbolCount];
    for (let index = starts[state * dfa.symbolCount]; index < end; index++) {
      if (!live[sources[index]]) queue.push(sources[index]);
      live[sources[index]] = 1;
    }
  }
  return live;
}

export function countLiveStates(dfa: Dfa): number {
  return liveStates(dfa).reduce((sum, live) => sum + live, 0);
}

export function complement(dfa: Dfa): Dfa {
  return { ...dfa, accepting: dfa.accepting.map((accepting) => 1 - accepting) };
}

/** The live part of a DFA. If nothing is accepted, that is a start state with no move. */
export function trim(dfa: Dfa, budget: Budget): Nfa {
  const live = liveStates(dfa);
  const builder = new NfaBuilder(dfa.symbolCount, 'trimming an automaton', budget);
  for (const accepting of dfa.accepting) builder.addState(accepting === 1);
  for (const [cell, to] of dfa.next.entries()) {
    if (live[to]) builder.addMove(Math.floor(cell / dfa.symbolCount), cell % dfa.symbolCount, to);
  }
  return builder.build();
}

// Runs of anything that has states and moves: an NFA, an automaton still being built, a small graph.
import type { Budget } from '../budget.js';
import { forEachTarget } from './moves.js';
import { BYTES_PER_MOVE, type Nfa } from './nfa.js';
import { wordTo } from './words.js';

/** Calls `visit` with each state that `state` moves to on `symbol`. */
export type Moves = (state: number, symbol: number, visit: (target: number) => void) => void;

export function movesOf(nfa: Nfa): Moves {
  return (state, symbol, visit) => forEachTarget(nfa, state, symbol, visit);
}

/** One step of a run on sets of states. */
export function statesAfter(moves: Moves, states: Iterable<number>, symbol: number): Set<number> {
  const next = new Set<number>();
  const add = (target: number): unknown => next.add(target);
  for (const state of states) moves(state, symbol, add);
  return next;
}

export function statesAfterWord(
  moves: Moves,
  starts: Iterable<number>,
  word: Iterable<number>,
): Set<number> {
  let states = new Set(starts);
  for (const symbol of word) {
    if (states.size === 0) break;
    states = statesAfter(moves, states, symbol);
  }
  return states;
}

export function acceptsWord(nfa: Nfa, word: Iterable<number>): boolean {
  return [...statesAfterWord(movesOf(nfa), [0], word)].some((state) => nfa.accepting[state]);
}

/** For each state that a word of `language` leads to, a way to get a shortest such word. */
export function statesAfterAnyWord(
  moves: Moves,
  starts: Iterable<number>,
  language: Nfa,
  task: string,
  budget: Budget,
): Map<number, () => number[]> {
  const { stateCount, firstMove, accepting } = language;
  const ends = new Map<number, () => number[]>();
  // A pair is state × `stateCount` + the language's state. The search tree has a root of its own.
  const pairs = new Set<number>();
  const parents = [-1];
  const symbols = [-1];
  const visit = (pair: number, parent: number, symbol: number): void => {
    if (pairs.size === pairs.add(pair).size) return;
    parents.push(parent);
    symbols.push(symbol);
  };
  for (const start of starts) visit(start * stateCount, 0, -1);
  let visited = 0;
  for (const pair of pairs) {
    const node = ++visited;
    const [state, place] = [Math.floor(pair / stateCount), pair % stateCount];
    if (accepting[place] && !ends.has(state)) {
      ends.set(state, () => wordTo(node, parents, symbols).slice(1));
    }
    let steps = 1;
    for (let move = firstMove[place]; move < firstMove[place + 1]; move++, steps++) {
      const symbol = language.symbols[move];
      moves(state, symbol, (target) => {
        visit(target * stateCount + language.targets[move], node, symbol);
        steps++;
      });
    }
    budget.tick(task, steps);
    // A Set holds 2^24 items at most, and at this price the largest limit comes first.
    budget.checkMemory(task, 5 * BYTES_PER_MOVE * pairs.size);
  }
  return ends;
}

/**
 * Whether each word of `language` but the empty one leads from one state to another. That can take
 * exponential time to tell, so it gives up, and says no, after a few sets for each state.
 */
export function readsEveryWord(moves: Moves, from: number, language: Nfa, to: number): boolean {
  const { firstMove, symbols, targets, accepting } = language;
  const runs = new Map<string, [place: number, states: Iterable<number>]>([['', [0, [from]]]]);
  for (const [place, states] of runs.values()) {
    for (let move = firstMove[place]; move < firstMove[place + 1]; move++) {
      const next = statesAfter(moves, states, symbols[move]);
      if (accepting[targets[move]] && !next.has(to)) return false;
      runs.set(`${targets[move]}:${[...next].sort()}`, [targets[move], next]);
    }
    if (runs.size > 8 * (language.stateCount + 4)) return false;
  }
  return true;
}

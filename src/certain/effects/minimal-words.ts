import type { Nfa } from '../../automata/nfa.js';
import type { Budget } from '../../budget.js';
import { type Effects, FORBIDDEN, TASK } from './effects.js';

const BYTES_PER_WORD = 96;

/** A non-empty word, as its last symbol and the word before that. */
export interface Word {
  readonly effect: number;
  readonly symbol: number;
  readonly prefix: Word | undefined;
}

/** A word laid between two named nodes, with new unnamed nodes inside it. */
export interface LaidPath {
  readonly source: number;
  readonly symbols: readonly number[];
  readonly target: number;
}

export function symbolsOf(word: Word): number[] {
  const symbols: number[] = [];
  for (let rest: Word | undefined = word; rest; rest = rest.prefix) symbols.push(rest.symbol);
  return symbols.reverse();
}

/**
 * For each state of an NFA, a shortest word for each minimal effect among the non-empty words that
 * lead there from `start`. It is a breadth-first search that keeps an antichain for each state.
 * With `oneSymbol`, no word is longer than that.
 */
export function minimalWords(
  nfa: Nfa,
  start: number,
  effects: Effects,
  oneSymbol: boolean,
  budget: Budget,
): Set<Word>[] {
  const minimal = Array.from({ length: nfa.stateCount }, () => new Set<Word>());
  const queue: [state: number, word?: Word][] = [[start]];
  for (const [state, prefix] of queue) {
    if (prefix && (oneSymbol || !minimal[state].has(prefix))) continue;
    for (let move = nfa.firstMove[state]; move < nfa.firstMove[state + 1]; move++) {
      const symbol = nfa.symbols[move];
      const effect = prefix ? effects.extend(prefix.effect, symbol) : effects.ofSymbol(symbol);
      if (effect === FORBIDDEN) continue;
      const word = { effect, symbol, prefix };
      const next = nfa.targets[move];
      if (addIfMinimal(minimal[next], word, effects, budget)) queue.push([next, word]);
    }
    budget.checkMemory(TASK, effects.bytes + BYTES_PER_WORD * queue.length);
  }
  return minimal;
}

/** The same for the non-empty words that the NFA accepts. */
export function minimalAcceptedWords(nfa: Nfa, effects: Effects, budget: Budget): Word[] {
  const minimal = new Set<Word>();
  for (const [state, words] of minimalWords(nfa, 0, effects, false, budget).entries()) {
    if (nfa.accepting[state])
      for (const word of words) addIfMinimal(minimal, word, effects, budget);
  }
  return [...minimal];
}

function addIfMinimal(antichain: Set<Word>, word: Word, effects: Effects, budget: Budget): boolean {
  budget.tick(TASK, 1 + antichain.size);
  for (const { effect } of antichain) if (effects.isWithin(effect, word.effect)) return false;
  for (const old of antichain) if (effects.isWithin(word.effect, old.effect)) antichain.delete(old);
  antichain.add(word);
  return true;
}

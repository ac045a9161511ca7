import { ListTable } from '../automata/list-table.js';
import { type Nfa, NfaBuilder } from '../automata/nfa.js';
import { acceptsWord, movesOf, statesAfter } from '../automata/runs.js';
import { shortestWord } from '../automata/words.js';
import type { Budget } from '../budget.js';
import { byFirstSymbol, isWord, isWordRule, type Rule } from './rules.js';

const TASK = 'rewriting a word by the constraints';

/** If so, every word has finitely many descendants. */
export function neverLengthen(rules: readonly Rule[]): boolean {
  return rules.every(
    ({ left, right }) => right.length <= (isWord(left) ? left : (shortestWord(left) ?? [])).length,
  );
}

/**
 * A search for a way to rewrite a word into a language, breadth first. It gives null if there is
 * one, and otherwise all the word's descendants. If they are infinitely many it never ends.
 */
export function descendantSearch(
  rules: readonly Rule[],
  language: Nfa,
): (word: readonly number[], budget: Budget) => ListTable | null {
  const starting = byFirstSymbol(rules.filter(isWordRule), (rule) => rule.left);
  const regular = rules.flatMap(({ left, right }) => (isWord(left) ? [] : { left, right }));
  return (start, budget) => {
    const words = new ListTable(TASK, budget);
    words.intern(start);
    for (let index = 0; index < words.size; index++) {
      const word = Array.from(words.at(index));
      budget.tick(TASK, 1 + word.length);
      if (acceptsWord(language, word)) return null;
      const replace = (from: number, to: number, right: readonly number[]): void => {
        words.intern(word.slice(0, from).concat(right, word.slice(to)));
        budget.tick(TASK, 1 + (word.length >> 2));
      };
      for (let offset = 0; offset <= word.length; offset++) {
        for (const { left, right } of starting.get(word[offset]) ?? []) {
          if (left.some((symbol, at) => symbol !== word[offset + at])) continue;
          replace(offset, offset + left.length, right);
        }
        for (const { left, right } of regular) {
          for (const end of matchEnds(left, word, offset, budget)) replace(offset, end, right);
        }
      }
    }
    return words;
  };
}

/** Where the stretches of `word` that start at `offset` and are words of `nfa` end. */
function* matchEnds(nfa: Nfa, word: number[], offset: number, budget: Budget): Generator<number> {
  for (let end = offset, states = new Set([0]); states.size > 0; end++) {
    if ([...states].some((state) => nfa.accepting[state])) yield end;
    if (end === word.length) return;
    budget.tick(TASK, states.size);
    states = statesAfter(movesOf(nfa), states, word[end]);
  }
}

/** The automaton of the words in a table. */
export function nfaOfWords(words: ListTable, symbolCount: number, budget: Budget): Nfa {
  const builder = new NfaBuilder(symbolCount, TASK, budget);
  builder.addState(Array.from({ length: words.size }).some((_, id) => words.at(id).length === 0));
  for (let id = 0; id < words.size; id++) {
    words.at(id).reduce((state, symbol, at, word) => {
      const next = builder.addState(at === word.length - 1);
      builder.addMove(state, symbol, next);
      return next;
    }, 0);
  }
  return builder.build();
}

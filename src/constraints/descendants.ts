import { ListTable } from '../automata/list-table.js';
import { acceptsWord } from '../automata/moves.js';
import type { Nfa } from '../automata/nfa.js';
import type { Budget } from '../budget.js';
import { type Rule, rulesByStart } from './rules.js';

const TASK = 'rewriting a word by the constraints';

/**
 * A test of whether a word can be rewritten into a language, by listing its descendants breadth
 * first. It ends if one is accepted or there are finitely many, as when no rule lengthens a word.
 */
export function descendantTest(
  rules: readonly Rule[],
  language: Nfa,
): (word: readonly number[], budget: Budget) => boolean {
  const starting = rulesByStart(rules, 'left');
  return (start, budget) => {
    const words = new ListTable(TASK, budget);
    words.intern(start);
    for (let index = 0; index < words.size; index++) {
      const word = Array.from(words.at(index));
      budget.tick(TASK, 1 + word.length);
      if (acceptsWord(language, word)) return true;
      for (const [offset, first] of word.entries()) {
        for (const { left, right } of starting.get(first) ?? []) {
          if (left.some((symbol, at) => symbol !== word[offset + at])) continue;
          words.intern(word.slice(0, offset).concat(right, word.slice(offset + left.length)));
          budget.tick(TASK, 1 + (word.length >> 2));
        }
      }
    }
    return false;
  };
}

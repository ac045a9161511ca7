import type { Budget } from '../budget.js';
import { bytesToMinimize, foreseeing } from '../limits/blow-up.js';
import type { Dfa } from './dfa.js';
import { explore, type LazyDfa } from './lazy-dfa.js';
import { ListTable } from './list-table.js';
import { minimize } from './minimize.js';
import { forEachTarget } from './moves.js';
import type { Nfa } from './nfa.js';
import { ShepherdsonTables } from './shepherdson.js';

/** The minimal DFA of a trimmed DFA's words that an NFA lacks. Subsets are made only along them. */
export function difference(dfa: Nfa, without: Nfa, task: string, outer: Budget): Dfa {
  const outlook = {
    language: () => ({ nfa: without, within: dfa }),
    task,
    bytesFor: bytesToMinimize(dfa.symbolCount),
  };
  const budget = foreseeing(outlook, outer);
  const subsets = new ShepherdsonTables(without, false, task, budget);
  /** Each is [state, subset], but for the dead state, which is []. */
  const pairs = new ListTable(task, budget);
  pairs.intern([0, 0]);
  const lazy: LazyDfa = {
    next(pair, symbol) {
      const [state, subset] = pairs.at(pair);
      let next: number[] = [];
      if (state !== undefined) {
        forEachTarget(dfa, state, symbol, (to) => {
          next = [to, subsets.next(subset, symbol)];
        });
      }
      budget.tick(task);
      return pairs.intern(next);
    },
    accepts(pair) {
      const [state, subset] = pairs.at(pair);
      return state !== undefined && dfa.accepting[state] && !subsets.accepts(subset);
    },
    get bytes() {
      return subsets.bytes + pairs.bytes;
    },
  };
  return minimize(explore(lazy, dfa.symbolCount, task, budget), budget);
}

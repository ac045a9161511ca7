import type { Budget } from '../budget.js';
import { determinize } from './determinize.js';
import { type Dfa, trim } from './dfa.js';
import { explore } from './lazy-dfa.js';
import { minimize } from './minimize.js';
import { type Nfa, reverseNfa } from './nfa.js';
import { ShepherdsonTables } from './shepherdson.js';

/**
 * The minimal complete DFA of the words that satisfy a query: those whose path has its ends among
 * the query's answers. Without inverse steps that is the query's language. With them it is more:
 * `a` satisfies `a/^a/a`.
 */
export function satisfactionDfa(query: Nfa, twoWay: boolean, budget: Budget): Dfa {
  const language = minimize(determinize(query, 'determinising the query', budget), budget);
  if (!twoWay) return language;
  const task = 'following the query back and forth';
  // Tables relate states to states, so it pays to start from as few as we can.
  const smallest = language.stateCount <= query.stateCount + 1 ? trim(language, budget) : query;
  const tables = new ShepherdsonTables(smallest, true, task, budget);
  if (!tables.turnsBack) return language;
  return minimize(explore(tables, query.symbolCount, task, budget), budget);
}

/** The automaton of `^path`, from that of `path` over a two-way alphabet. */
export function inverseNfa(nfa: Nfa, budget: Budget): Nfa {
  return reverseNfa(nfa, budget, (symbol) => symbol ^ 1);
}

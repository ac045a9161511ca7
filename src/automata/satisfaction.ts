import type { Budget } from '../budget.js';
import { LimitError } from '../errors.js';
import { bytesToMinimize, foreseeing } from '../limits/blow-up.js';
import { tryShortcut } from '../limits/search-budget.js';
import type { Language } from '../limits/state-bound.js';
import { determinize } from './determinize.js';
import { type Dfa, trim } from './dfa.js';
import { explore, minimalDfa } from './lazy-dfa.js';
import { minimize } from './minimize.js';
import { type Nfa, reverseNfa } from './nfa.js';
import { ShepherdsonTables } from './shepherdson.js';

const STEPS_TO_REVERSE_TWICE = 2 ** 20;

/**
 * The minimal complete DFA of the words that satisfy a query: those whose path has its ends among
 * the query's answers. Without inverse steps that is the query's language. With them it is more:
 * `a` satisfies `a/^a/a`.
 */
export function satisfactionDfa(query: Nfa, twoWay: boolean, budget: Budget): Dfa {
  const language = languageDfa(query, budget);
  if (!twoWay) return language;
  const task = 'following the query back and forth';
  // Tables relate states to states, so it pays to start from as few as we can.
  const smallest = language.stateCount <= query.stateCount + 1 ? trim(language, budget) : query;
  const tables = new ShepherdsonTables(smallest, true, task, budget);
  if (!tables.turnsBack) return language;
  const within = budgetForTables(smallest, true, task, budget);
  return minimize(explore(tables, query.symbolCount, task, within), budget);
}

function languageDfa(query: Nfa, budget: Budget): Dfa {
  const task = 'determinising the query';
  try {
    return minimize(determinize(query, task, budgetForTables(query, false, task, budget)), budget);
  } catch (error) {
    if (!(error instanceof LimitError && error.limit === 'memory')) throw error;
    // Brzozowski's way never has more subsets at the end than the minimal DFA has states.
    const reversed = (nfa: Nfa, part: Budget): Dfa => minimalDfa(reverseNfa(nfa, part), task, part);
    const dfa = tryShortcut(STEPS_TO_REVERSE_TWICE, budget, (part) =>
      reversed(trim(reversed(query, part), part), part),
    );
    if (!dfa) throw error;
    return dfa;
  }
}

function budgetForTables(nfa: Nfa, twoWay: boolean, task: string, budget: Budget): Budget {
  const language = (): Language => ({ nfa, twoWay, unminimized: true });
  return foreseeing({ language, task, bytesFor: bytesToMinimize(nfa.symbolCount) }, budget);
}

/** The automaton of `^path`, from that of `path` over a two-way alphabet. */
export function inverseNfa(nfa: Nfa, budget: Budget): Nfa {
  return reverseNfa(nfa, budget, (symbol) => symbol ^ 1);
}

import { trim } from '../automata/dfa.js';
import { exploreUpTo } from '../automata/lazy-dfa.js';
import { groupMoves } from '../automata/moves.js';
import { acceptingStates, type Nfa, reverseNfa } from '../automata/nfa.js';
import { ShepherdsonTables } from '../automata/shepherdson.js';
import type { Budget } from '../budget.js';
import { LimitError } from '../errors.js';
import { MAX_EXPRESSION_BYTES } from '../paths/parse.js';
import { EMPTY_WORD, type Path, type PathAutomaton } from '../paths/path.js';
import { printPath } from '../paths/print.js';
import { expressionTooLarge, toExpression } from './state-elimination.js';

const TASK = 'reversing the rewriting';
const BYTES_FOR_REVERSE = 2 ** 24;
const BYTES_FOR_REVERSE_PER_STATE = 1024;

/**
 * A short expression that `parsePath` reads, for the words of a trimmed minimal DFA. The minimal DFA
 * of the reversed words is tried too: for "the tenth label from the end is a" it has 11 states, and
 * not 1,024.
 *
 * @param pathOf Writes some symbols, ascending, as an expression for one edge.
 */
export function shortExpression(
  dfa: Nfa,
  pathOf: (symbols: readonly number[]) => Path,
  budget: Budget,
): string {
  const automata = [forwards(dfa, pathOf)];
  // Determinising the reverse of a DFA gives a minimal one (Brzozowski).
  const tables = new ShepherdsonTables(reverseNfa(dfa, budget), false, TASK, budget);
  // The reverse of `a{0,n}` has n subsets of up to n states: too much to spend on a second try.
  const mostBytes = Math.max(BYTES_FOR_REVERSE, BYTES_FOR_REVERSE_PER_STATE * dfa.stateCount);
  const reversed = exploreUpTo(
    dfa.stateCount + 8,
    tables,
    dfa.symbolCount,
    TASK,
    budget,
    mostBytes,
  );
  if (reversed) automata.push(backwards(forwards(trim(reversed, budget), pathOf)));
  automata.sort((left, right) => left.moves.length - right.moves.length);
  let best: string | undefined;
  for (const automaton of automata) {
    try {
      // Sizes are only estimated on the way, so the second try gets some slack.
      const most = best === undefined ? MAX_EXPRESSION_BYTES : 2 * best.length + 16;
      const mostCharacters = Math.min(most, MAX_EXPRESSION_BYTES);
      const text = printPath(toExpression(automaton, budget, { mostCharacters, isMinimal: true }));
      if (best === undefined || text.length < best.length) best = text;
    } catch (error) {
      if (!(error instanceof LimitError && error.limit === 'size')) throw error;
    }
  }
  if (best === undefined || new TextEncoder().encode(best).length > MAX_EXPRESSION_BYTES) {
    throw expressionTooLarge();
  }
  return best;
}

function forwards(nfa: Nfa, pathOf: (symbols: readonly number[]) => Path): PathAutomaton {
  const moves = [...groupMoves(nfa)].map(
    ([from, symbols, to]) => [from, pathOf(symbols), to] as const,
  );
  return { accepting: nfa.accepting, moves };
}

/** Every move turned round, behind a new start. */
function backwards({ accepting, moves }: PathAutomaton): PathAutomaton {
  const ends = acceptingStates({ accepting });
  return {
    accepting: [false, ...accepting.map((_, state) => state === 0)],
    moves: [
      ...ends.map((state) => [0, EMPTY_WORD, state + 1] as const),
      ...moves.map(([from, path, to]) => [to + 1, path, from + 1] as const),
    ],
  };
}

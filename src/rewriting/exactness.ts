import { EPSILON, forEachMove, type Nfa, NfaBuilder } from '../automata/nfa.js';
import type { Budget } from '../budget.js';
import { decideContainment, type Verdict } from '../containment/verdict.js';
import type { RewritingProblem } from './problem.js';

/**
 * Is a rewriting exact: does its expansion give every answer of the query? (Calvanese, De Giacomo,
 * Lenzerini and Vardi, "Rewriting Regular Expressions in Semi-Structured Data", Theorem 5.) The
 * expansion is never determinised.
 *
 * @param views The words of each of the rewriting's symbols. Moves on one with none are left out.
 */
export function checkExactness(
  problem: RewritingProblem,
  rewriting: Nfa,
  views: readonly (Nfa | undefined)[],
  budget: Budget,
): Verdict {
  const builder = new NfaBuilder(problem.alphabet.symbolCount, 'expanding the rewriting', budget);
  for (const accepting of rewriting.accepting) builder.addState(accepting);
  spellOutMoves(builder, rewriting, views, 0);
  return decideContainment(problem.query, builder.build(), problem, budget);
}

/**
 * For each move from p to q, lets `builder` read the symbol's words from its state p to its state
 * q + `offset`. The moves into one state on one symbol share a copy of the symbol's automaton.
 */
export function spellOutMoves(
  builder: NfaBuilder,
  rewriting: Nfa,
  views: readonly (Nfa | undefined)[],
  offset: number,
): void {
  const copies = new Map<number, number>();
  forEachMove(rewriting, (from, symbol, to) => {
    const view = views[symbol];
    if (!view) return;
    const key = to * rewriting.symbolCount + symbol;
    let start = copies.get(key);
    if (start === undefined) {
      start = builder.addCopy(view, false);
      copies.set(key, start);
      for (const [state, accepts] of view.accepting.entries()) {
        if (accepts) builder.addMove(start + state, EPSILON, to + offset);
      }
    }
    builder.addMove(from, EPSILON, start);
  });
}

import { type Dfa, liveStates } from '../automata/dfa.js';
import { bitNfaMoves, dfaMoves } from '../automata/list-moves.js';
import { groupMoves } from '../automata/moves.js';
import type { Nfa } from '../automata/nfa.js';
import { Budget } from '../budget.js';
import type { ConstraintOptions } from '../constraints/constraints.js';
import { InputError } from '../errors.js';
import type { QueryOptions } from '../evaluation/evaluate.js';
import { toPath } from '../paths/parse.js';
import type { Path } from '../paths/path.js';
import { printPath } from '../paths/print.js';
import { toViews, type View } from '../paths/views.js';
import { vocabularyOf } from './printing/vocabulary.js';
import { rewritingProblem } from './problem.js';
import { AUTOMATA } from './rewrite.js';
import { rewritingDfa } from './rewriting-dfa.js';
import { viewAutomaton } from './view-automaton.js';

/** An automaton to draw or inspect. Its states are numbered from 0, where it starts. */
export interface Automaton {
  readonly stateCount: number;
  readonly accepting: readonly boolean[];
  /** The states of A and C from which no word is accepted. None of B's is marked. */
  readonly dead: readonly boolean[];
  /** One move for all the symbols that join two states. `label` is an expression for them. */
  moves(): Iterable<{ readonly from: number; readonly label: string; readonly to: number }>;
}

/**
 * One of the three automata of Algorithm 1 in Tamashiro, Thomo and Venkatesh, as the paper builds
 * it: C is the plain subset construction, dead states and all.
 */
export function buildAutomaton(
  name: (typeof AUTOMATA)[number],
  views: readonly View[] | string,
  query: Path | string,
  options: QueryOptions & ConstraintOptions = {},
): Automaton {
  if (!AUTOMATA.includes(name)) throw new InputError(`the automaton is a, b or c, not ${name}`);
  const budget = new Budget(options);
  const usable = toViews(views).filter((view) => view.assumption !== 'complete');
  const path = toPath(query);
  const problem = rewritingProblem(path, usable, options, budget);
  const { pathOf } = vocabularyOf(problem, name === 'a' ? 'labels' : 'views', {
    paths: [path, ...usable.map((view) => view.path)],
    predicates: options.predicates,
    reserved: [],
  });
  const shown = (accepting: readonly boolean[], dead: boolean[], nfa: () => Nfa): Automaton => ({
    stateCount: accepting.length,
    accepting,
    dead,
    *moves() {
      for (const [from, symbols, to] of groupMoves(nfa())) {
        yield { from, label: printPath(pathOf(symbols)), to };
      }
    },
  });
  const shownDfa = (dfa: Dfa): Automaton => {
    const dead = Array.from(liveStates(dfa), (live) => !live);
    const resume = budget.suspend();
    return shown(Array.from(dfa.accepting, Boolean), dead, () => dfaMoves(dfa, resume()));
  };
  if (name === 'a') return shownDfa(problem.goodWords);
  const bits = viewAutomaton(problem, budget);
  if (name === 'c') return shownDfa(rewritingDfa(bits, budget));
  const nfa = bitNfaMoves(bits, budget);
  return shown(nfa.accepting, Array(nfa.stateCount).fill(false), () => nfa);
}

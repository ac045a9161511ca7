import { type Alphabet, OTHER_LABELS } from '../automata/alphabet.js';
import { type Dfa, trim } from '../automata/dfa.js';
import { explore, type LazyDfa } from '../automata/lazy-dfa.js';
import { ListTable } from '../automata/list-table.js';
import { minimize } from '../automata/minimize.js';
import { forEachTarget } from '../automata/moves.js';
import { type Nfa, NfaBuilder, withoutEmptyWord } from '../automata/nfa.js';
import { ShepherdsonTables } from '../automata/shepherdson.js';
import type { Budget } from '../budget.js';
import { goodWordsUnder } from '../constraints/good-words.js';
import { InputError } from '../errors.js';
import { printLabel } from '../paths/print.js';
import { spellOutMoves } from './exactness.js';
import { minimalRewriting } from './minimal-rewriting.js';
import type { RewritingProblem } from './problem.js';
import type { ViewsAndGoodWords } from './view-automaton.js';

const TASK = 'building the partial rewriting';

export interface PartialRewriting {
  /** Minimal. Its symbols are the alphabet's own, and after them the problem's view symbols. */
  readonly dfa: Dfa;
  /** Why constraints may have kept it from using the views wherever it could. */
  readonly caveat: string | null;
}

/** The problem with one more view for each symbol of the alphabet, in front of the others. */
export function withLabelViews(problem: RewritingProblem, budget: Budget): ViewsAndGoodWords {
  const { alphabet, goodWords, views } = problem;
  return { goodWords, views: [...labelViews(alphabet, budget), ...views] };
}

/** For each symbol, the automaton of just that symbol. */
export function labelViews(alphabet: Alphabet, budget: Budget): Nfa[] {
  return Array.from({ length: alphabet.symbolCount }, (_, symbol) => {
    const builder = new NfaBuilder(alphabet.symbolCount, TASK, budget);
    builder.addMove(builder.addState(), symbol, builder.addState(true));
    return builder.build();
  });
}

/** Refuses a view that is named like a label of the problem, or one of `moreLabels`. */
export function refuseNameClash(
  { alphabet, viewSymbols }: RewritingProblem,
  viewNames: readonly string[],
  moreLabels: readonly string[] = [],
): void {
  const clash =
    viewNames.find((name) => alphabet.classOf(name) !== OTHER_LABELS) ??
    moreLabels.find((label) => viewSymbols.symbolOf(label, false) >= 0);
  if (clash === undefined) return;
  throw new InputError(
    `view ${printLabel(clash)} is named like a label, and a partial rewriting uses both; rename the view`,
  );
}

/**
 * The maximal partial rewriting (Grahne and Thomo, section 5): the words over labels and views
 * whose expansions are all good, and in which no run of labels could give way to a view. Under
 * constraints it is their CMPR (Corollary 5), where a view also stands in for its ancestors.
 */
export function partialRewriting(problem: RewritingProblem, budget: Budget): PartialRewriting {
  const { alphabet, system } = problem;
  // A view's ancestors are contained in it, so the view alone decides where it is good.
  const good = trim(minimalRewriting(withLabelViews(problem, budget), budget), budget);
  const used = new Set(good.symbols);
  let { caveat } = problem;
  const standsFor = problem.views.map((view, index) => {
    if (!used.has(alphabet.symbolCount + index)) return undefined;
    if (system.rules.length === 0) return withoutEmptyWord(view, budget);
    const ancestors = goodWordsUnder(system, view, budget);
    caveat ??= ancestors.caveat;
    return withoutEmptyWord(trim(ancestors.dfa, budget), budget);
  });
  const labels = new Array<undefined>(alphabet.symbolCount).fill(undefined);
  const optimal = difference(good, improvable(good, [...labels, ...standsFor], budget), budget);
  return { dfa: minimize(explore(optimal, good.symbolCount, TASK, budget), budget), caveat };
}

/**
 * The good words with exactly one view replaced by a word of it: a copy of `good` before the
 * replacement, and one after. The empty word does not count, or it would improve every word.
 */
function improvable(good: Nfa, standsFor: readonly (Nfa | undefined)[], budget: Budget): Nfa {
  const builder = new NfaBuilder(good.symbolCount, TASK, budget);
  builder.addCopy(good, false);
  spellOutMoves(builder, good, standsFor, builder.addCopy(good, true));
  return builder.build();
}

/** The words of a trimmed DFA that an NFA lacks. Subsets are made only along the DFA's words. */
function difference(dfa: Nfa, without: Nfa, budget: Budget): LazyDfa {
  const subsets = new ShepherdsonTables(without, false, TASK, budget);
  /** Each is [state, subset], but for the dead state, which is []. */
  const pairs = new ListTable(TASK, budget);
  pairs.intern([0, 0]);
  return {
    next(pair, symbol) {
      const [state, subset] = pairs.at(pair);
      let next: number[] = [];
      if (state !== undefined) {
        forEachTarget(dfa, state, symbol, (to) => {
          next = [to, subsets.next(subset, symbol)];
        });
      }
      budget.tick(TASK);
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
}

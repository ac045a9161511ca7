import { type Alphabet, OTHER_LABELS } from '../automata/alphabet.js';
import { type Dfa, trim } from '../automata/dfa.js';
import { difference } from '../automata/difference.js';
import { type Nfa, NfaBuilder, withoutEmptyWord } from '../automata/nfa.js';
import { wordNfa } from '../automata/words.js';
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
  const { symbolCount } = alphabet;
  return Array.from({ length: symbolCount }, (_, symbol) => wordNfa([symbol], symbolCount, budget));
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
    if (system.isEmpty) return withoutEmptyWord(view, budget);
    const ancestors = goodWordsUnder(system, view, budget);
    caveat ??= ancestors.caveat;
    return withoutEmptyWord(trim(ancestors.dfa, budget), budget);
  });
  const labels = new Array<undefined>(alphabet.symbolCount).fill(undefined);
  const worse = improvable(good, [...labels, ...standsFor], budget);
  return { dfa: difference(good, worse, TASK, budget), caveat };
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

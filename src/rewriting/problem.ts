import type { Alphabet, EdgeSymbols } from '../automata/alphabet.js';
import { compile } from '../automata/compile.js';
import type { Dfa } from '../automata/dfa.js';
import { isEmpty, type Nfa } from '../automata/nfa.js';
import { inverseNfa, satisfactionDfa } from '../automata/satisfaction.js';
import type { Budget } from '../budget.js';
import type { ConstraintOptions } from '../constraints/constraints.js';
import { goodWordsUnder } from '../constraints/good-words.js';
import { alphabetAndSystem, type RewriteSystem } from '../constraints/rewrite-system.js';
import type { Predicates } from '../paths/label-set.js';
import type { Path } from '../paths/path.js';
import { emptyViewError, type View } from '../paths/views.js';
import { budgetForA, requireRoomForWords } from './foresight.js';

/** A query and views as automata over one alphabet: all that B and C are made from. */
export interface RewritingProblem {
  readonly alphabet: Alphabet;
  /** The constraints. It has no rules if none were given. */
  readonly system: RewriteSystem;
  readonly query: Nfa;
  /** Automaton A: the minimal complete DFA of the words that are good enough for the query. */
  readonly goodWords: Dfa;
  /** Why A may lack some of those words, so that a rewriting may not be maximal. Null if it has all. */
  readonly caveat: string | null;
  /** The views that a rewriting may use. */
  readonly usableViews: readonly View[];
  readonly viewNames: readonly string[];
  /** Those of the query, the views and the constraints. */
  readonly predicates: Predicates | undefined;
  /** The alphabet of B and C. With inverse steps, view i is symbol 2i and its inverse 2i + 1. */
  readonly viewSymbols: EdgeSymbols;
  /** For each of `viewSymbols`, the words that it stands for. None is empty. */
  readonly views: readonly Nfa[];
}

export interface ProblemOptions extends ConstraintOptions {
  readonly predicates?: Predicates;
  /** Automaton B is sure to be built next, so an A that is too large for that is refused early. */
  readonly buildsB?: boolean;
}

/** Step 1 of Algorithm 1 in Tamashiro, Thomo and Venkatesh. */
export function rewritingProblem(
  query: Path,
  allViews: readonly View[],
  options: ProblemOptions,
  budget: Budget,
): RewritingProblem {
  // The pairs of a merely complete view need not be true.
  const usable = allViews.filter((view) => view.assumption !== 'complete');
  const paths = [query, ...usable.map((view) => view.path)];
  const { alphabet, system } = alphabetAndSystem(paths, options, budget);
  const viewsInB = options.buildsB ? usable.length : 0;
  // Otherwise A has more words than the query, and may be smaller.
  if (system.isEmpty && !alphabet.twoWay) requireRoomForWords(query, alphabet, viewsInB, budget);
  const queryNfa = compile(query, alphabet, budget);
  const viewNames = usable.map((view) => view.name);
  return {
    alphabet,
    system,
    query: queryNfa,
    ...goodWordsOf(queryNfa, { alphabet, system }, viewsInB, budget),
    usableViews: usable,
    viewNames,
    predicates: options.predicates,
    viewSymbols: symbolsOfViews(viewNames, alphabet.twoWay),
    views: usable.flatMap((view) => {
      const nfa = compileView(view, alphabet, budget);
      return alphabet.twoWay ? [nfa, inverseNfa(nfa, budget)] : [nfa];
    }),
  };
}

function goodWordsOf(
  query: Nfa,
  { alphabet, system }: Pick<RewritingProblem, 'alphabet' | 'system'>,
  viewCount: number,
  budget: Budget,
): Pick<RewritingProblem, 'goodWords' | 'caveat'> {
  const { twoWay } = alphabet;
  const budgetFor = (nfa: Nfa): Budget => budgetForA(nfa, twoWay, viewCount, budget);
  if (system.isEmpty) {
    return { goodWords: satisfactionDfa(query, twoWay, budgetFor(query)), caveat: null };
  }
  const { dfa, caveat } = goodWordsUnder(system, query, budget, budgetFor);
  return { goodWords: dfa, caveat };
}

/** Algorithm 2 drops the empty subset and C keeps it, so they would disagree on an empty view. */
export function compileView({ name, path }: View, alphabet: Alphabet, budget: Budget): Nfa {
  const nfa = compile(path, alphabet, budget);
  if (isEmpty(nfa)) throw emptyViewError(name, 'it matches no path');
  return nfa;
}

function symbolsOfViews(names: readonly string[], twoWay: boolean): EdgeSymbols {
  const indexOf = new Map(names.map((name, index) => [name, index]));
  return {
    symbolCount: names.length * (twoWay ? 2 : 1),
    twoWay,
    symbolOf(label, backward) {
      const index = indexOf.get(label);
      if (index === undefined || (backward && !twoWay)) return -1;
      return twoWay ? 2 * index + Number(backward) : index;
    },
  };
}

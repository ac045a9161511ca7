import { OTHER_LABELS } from '../automata/alphabet.js';
import { type Dfa, trim } from '../automata/dfa.js';
import { bitNfaMoves, dfaMoves } from '../automata/list-moves.js';
import { isEmpty, type Nfa } from '../automata/nfa.js';
import { Budget } from '../budget.js';
import type { ConstraintOptions } from '../constraints/constraints.js';
import { inFullWithConstraints } from '../constraints/prefixed-labels.js';
import { type Containment, spellVerdict } from '../containment/contains.js';
import { InputError, LimitError } from '../errors.js';
import type { QueryOptions } from '../evaluation/evaluate.js';
import { toPath } from '../paths/parse.js';
import type { Path } from '../paths/path.js';
import { printPath } from '../paths/print.js';
import { toViews, type View } from '../paths/views.js';
import { shortExpression } from '../to-expression/short-expression.js';
import { checkExactness } from './exactness.js';
import { minimalRewriting } from './minimal-rewriting.js';
import { partialRewriting, refuseNameClash, withLabelViews } from './partial.js';
import {
  AUTOMATON_FORMATS,
  type AutomatonFormat,
  printAtt,
  printDot,
} from './printing/print-automaton.js';
import { type SymbolKind, type Vocabulary, vocabularyOf } from './printing/vocabulary.js';
import { type ProblemOptions, type RewritingProblem, rewritingProblem } from './problem.js';
import { suggestViews } from './suggestions/suggest-views.js';
import { viewAutomaton } from './view-automaton.js';

export const AUTOMATA = ['a', 'b', 'c'] as const;

export interface RewriteOptions extends QueryOptions, ConstraintOptions {
  /** Use labels where no view fits: the maximal partial rewriting, which is always exact. */
  readonly partial?: boolean;
}

/**
 * A query in terms of views. Each part is worked out when it is asked for, within the limits given,
 * so one that is too large does not cost the others.
 */
export interface Rewriting {
  /** A short expression that `evaluate` accepts. Null if the rewriting has no word. */
  expression(): string | null;
  /** The states of its minimal DFA, the dead one left out. */
  stateCount(): number;
  /** Does it give every answer of the query? A counterexample is a query word that it misses. */
  exactness(): Containment;
  /** Why constraints may have kept it from being maximal. Null if it is maximal. */
  caveat(): string | null;
  /**
   * The minimal sets of predicates and labels that, added as views, make it exact. The best comes
   * first. There are none if it is exact already, or if no such set is enough.
   */
  suggestViews(): string[][];
  /** `a` reads the query's good words, `b` the view words with a bad expansion, `c` the rewriting. */
  printAutomaton(name: (typeof AUTOMATA)[number], format?: AutomatonFormat): string;
}

/** The maximal rewriting: every word of view names whose expansions all answer the query. */
export function rewrite(
  views: readonly View[] | string,
  query: Path | string,
  options: RewriteOptions = {},
): Rewriting {
  return new LazyRewriting(toViews(views), toPath(query), options, new Budget(options).suspend());
}

export class LazyRewriting implements Rewriting {
  readonly #views: readonly View[];
  readonly #query: Path;
  readonly #options: RewriteOptions;
  /** Gives the budget of one call. */
  readonly #budget: () => Budget;
  readonly #problem: RewritingProblem;
  #built: { readonly dfa: Dfa; readonly live: Nfa; readonly caveat: string | null } | undefined;
  #exactness: Containment | undefined;

  constructor(
    views: readonly View[],
    query: Path,
    options: RewriteOptions & ProblemOptions,
    budget: () => Budget,
  ) {
    const full = inFullWithConstraints({}, [query], views, options);
    this.#views = full.views;
    this.#query = full.queries[0];
    this.#options = full.options;
    this.#budget = budget;
    this.#problem = rewritingProblem(this.#query, full.views, full.options, budget());
    if (options.partial) refuseNameClash(this.#problem, this.#viewNames());
  }

  expression(): string | null {
    const budget = this.#budget();
    const { live } = this.#build(budget);
    if (isEmpty(live)) return null;
    try {
      return shortExpression(live, this.#vocabulary().pathOf, budget);
    } catch (error) {
      if (!(error instanceof LimitError && error.limit === 'size')) throw error;
      const states = `the rewriting has ${live.stateCount.toLocaleString('en-US')} states`;
      throw new LimitError(
        'size',
        `${states}, and ${error.message}; print it with printAutomaton('c')`,
      );
    }
  }

  stateCount(): number {
    const { live } = this.#build(this.#budget());
    return isEmpty(live) ? 0 : live.stateCount;
  }

  exactness(): Containment {
    // Grahne and Thomo, Theorem 14.
    if (this.#options.partial) return { verdict: 'yes' };
    const budget = this.#budget();
    const problem = this.#problem;
    this.#exactness ??= spellVerdict(
      checkExactness(problem, this.#build(budget).live, problem.views, budget),
      problem.alphabet,
    );
    return this.#exactness;
  }

  caveat(): string | null {
    if (this.#problem.system.obstacle === null) return null;
    return (this.#options.partial ? this.#build(this.#budget()) : this.#problem).caveat;
  }

  suggestViews(): string[][] {
    if (this.exactness().verdict === 'yes') return [];
    return suggestViews(this.#query, this.#views, this.#options, this.#budget());
  }

  printAutomaton(name: (typeof AUTOMATA)[number], format: AutomatonFormat = 'dot'): string {
    if (!AUTOMATA.includes(name)) throw new InputError(`the automaton is a, b or c, not ${name}`);
    if (!AUTOMATON_FORMATS.includes(format)) {
      throw new InputError(`the format is dot or att, not ${format}`);
    }
    const nfa = this.#automaton(name, format, this.#budget());
    const { pathOf, namesOf } = this.#vocabulary(name === 'a' ? 'labels' : undefined);
    if (format === 'att') return printAtt(nfa, namesOf);
    return printDot(nfa, name.toUpperCase(), (symbols) => printPath(pathOf(symbols)));
  }

  #automaton(name: (typeof AUTOMATA)[number], format: AutomatonFormat, budget: Budget): Nfa {
    const problem = this.#problem;
    const { partial } = this.#options;
    if (name === 'a') return dfaMoves(problem.goodWords, budget);
    if (name === 'b') {
      const views = partial ? withLabelViews(problem, budget) : problem;
      return bitNfaMoves(viewAutomaton(views, budget), budget);
    }
    const { dfa, live } = this.#build(budget);
    // To foma, "any other label" is any that no move names. With the dead state, all are named.
    const isOpen = partial && live.symbols.includes(OTHER_LABELS);
    return format === 'att' && isOpen ? dfaMoves(dfa, budget) : live;
  }

  #build(budget: Budget): { dfa: Dfa; live: Nfa; caveat: string | null } {
    if (this.#built) return this.#built;
    const problem = this.#problem;
    const { dfa, caveat } = this.#options.partial
      ? partialRewriting(problem, budget)
      : { dfa: minimalRewriting(problem, budget), caveat: problem.caveat };
    this.#built = { dfa, live: trim(dfa, budget), caveat };
    return this.#built;
  }

  #vocabulary(kind: SymbolKind = this.#options.partial ? 'both' : 'views'): Vocabulary {
    const usable = this.#views.filter((view) => view.assumption !== 'complete');
    const paths = [this.#query, ...usable.map((view) => view.path)];
    // Beside view names, `_` and `!a` have to say that they match no view's edge.
    const reserved = kind === 'both' ? this.#viewNames() : [];
    const { predicates } = this.#options;
    return vocabularyOf(this.#problem, kind, { paths, predicates, reserved });
  }

  /** With the merely complete views: a rewriting leaves them out, but a viewgraph has their edges. */
  #viewNames(): string[] {
    return this.#views.map((view) => view.name);
  }
}

// Sound views only. In the open domain each pair of a view can be given a path of its own, and the
// closed domain borrows both the proofs and, once they are folded, the counterexamples.
import type { Budget } from '../../budget.js';
import type { AnsweringProblem } from '../answering-problem.js';
import type { Bounds } from '../bounds.js';
import type { LaidPath } from '../effects/minimal-words.js';
import { solve } from '../solver/solver.js';
import { choiceProgram } from './choice-program.js';
import { Folding, type Outlook } from './folding.js';
import { sampleDatabases } from './sample-database.js';
import { type Chosen, WordChoices } from './word-choices.js';

/** The search for a database ends after this many in a row that rule nothing out. */
const MOST_FRUITLESS_TRIES = 32;

/** What is known of one pair. `unknown` is for the closed domain, when no folding was found. */
export type PairVerdict = readonly LaidPath[] | 'certain' | 'unknown';

export class PrivatePaths {
  readonly #choices: WordChoices;
  readonly #folding: Folding | undefined;
  readonly #budget: Budget;

  constructor(problem: AnsweringProblem, budget: Budget) {
    this.#choices = new WordChoices(problem, budget);
    this.#folding = problem.closed ? new Folding(problem, this.#choices, budget) : undefined;
    this.#budget = budget;
  }

  /**
   * Decides the open pairs source by source: in the open domain, all of them. Sample databases rule
   * out nearly all that are not certain, and the solver gets the rest, smallest first so that a limit
   * leaves little undecided.
   */
  async decide(bounds: Bounds): Promise<void> {
    const remaining: { source: number; size: number }[] = [];
    for (const source of bounds.openSources()) {
      const size = this.#sample(source, bounds);
      if (bounds.openCount(source) > 0) remaining.push({ source, size });
    }
    bounds.report();
    for (const { source } of remaining.sort((left, right) => left.size - right.size)) {
      if (bounds.openCount(source) === 0) continue;
      const targets = bounds.openTargets(source);
      const { text } = choiceProgram(this.#choices, source, targets, this.#budget);
      const { terms, limit } = await solve(`${text} #show answer/1.`, 'cautious', this.#budget);
      if (terms && !this.#folding) bounds.keepOnly(source, terms.flat());
      if (limit) throw limit;
      bounds.prove(source, terms?.flat() ?? []);
      while (bounds.openCount(source) > 0) {
        const [target] = bounds.openTargets(source);
        const chosen = await this.#wordsWithout(source, target);
        const outlook = chosen && this.#foldWithout(source, target, chosen);
        if (!outlook) break;
        bounds.keepOnly(source, outlook.targets);
      }
    }
  }

  /** Looks for a database that satisfies the views and in which the pair is no answer. */
  async refute(source: number, target: number): Promise<PairVerdict> {
    const outlooks = this.#outlooks(source, () => [target]);
    for (let count = 0; count < MOST_FRUITLESS_TRIES; count++) {
      const { outlook } = outlooks.next().value;
      if (outlook && !outlook.targets.includes(target)) return outlook.paths();
    }
    const chosen = await this.#wordsWithout(source, target);
    if (!chosen) return 'certain';
    if (!this.#folding) return this.#choices.paths(chosen);
    return this.#foldWithout(source, target, chosen)?.paths() ?? 'unknown';
  }

  /** Rules out what samples can. Gives the number of gaps that the last one came to. */
  #sample(source: number, bounds: Bounds): number {
    const outlooks = this.#outlooks(source, () => bounds.openTargets(source));
    let reached = 0;
    for (let fruitless = 0; fruitless < MOST_FRUITLESS_TRIES; ) {
      const before = bounds.openCount(source);
      if (before === 0) break;
      const { outlook, size } = outlooks.next().value;
      if (outlook) bounds.keepOnly(source, outlook.targets);
      fruitless = bounds.openCount(source) < before ? 0 : fruitless + 1;
      reached = size;
    }
    return reached;
  }

  *#outlooks(
    source: number,
    inDoubt: () => Iterable<number>,
  ): Generator<{ outlook: Outlook | undefined; size: number }, never> {
    const fold = this.#folding?.from(source);
    const samples = sampleDatabases(this.#choices, source, inDoubt);
    while (true) {
      const { chosen, targets } = samples.next().value;
      const outlook = fold ? fold(chosen) : { targets, paths: () => this.#choices.paths(chosen) };
      yield { outlook, size: chosen.size };
    }
  }

  /** A choice of words under which private paths do not join the pair, if there is one. */
  async #wordsWithout(source: number, target: number): Promise<Chosen | undefined> {
    const budget = this.#budget;
    const { text, gaps } = choiceProgram(this.#choices, source, Uint32Array.of(target), budget);
    const program = `${text} :- answer(_). #show chosen/2.`;
    const { terms, limit } = await solve(program, 'minimal', budget);
    if (limit) throw limit;
    return terms && new Map(terms.map(([gap, word]) => [gaps[gap], word]));
  }

  #foldWithout(source: number, target: number, chosen: Chosen): Outlook | undefined {
    const fold = this.#folding?.from(source);
    for (let count = 0; count < MOST_FRUITLESS_TRIES; count++) {
      const outlook = fold?.(chosen);
      if (outlook && !outlook.targets.includes(target)) return outlook;
    }
    return undefined;
  }
}

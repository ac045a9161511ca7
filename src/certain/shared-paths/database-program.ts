import { acceptingStates, type Nfa } from '../../automata/nfa.js';
import type { Budget } from '../../budget.js';
import { type AnsweringProblem, type KnownView, pairsToJoin } from '../answering-problem.js';
import type { Bounds } from '../bounds.js';
import { Effects } from '../effects/effects.js';
import { minimalWords, symbolsOf, type Word } from '../effects/minimal-words.js';
import { WordChoices } from '../private-paths/word-choices.js';
import { ProgramText } from '../solver/program-text.js';
import { CERTAIN_RULES, DATABASE_RULES, POSSIBLE_RULES } from './database-rules.js';

export type Modality = 'certain' | 'possible';

/**
 * The program of all the databases that matter, each with `answer(X,Y)` for its answers among the
 * open pairs. For certain answers the query is watched, like a complete view, so the words laid are
 * those that help it least. For possible answers it is served, like a sound view.
 */
export class DatabaseProgram {
  /** The words that `laid` refers to by number. */
  readonly words: Word[] = [];
  readonly #problem: AnsweringProblem;
  readonly #budget: Budget;
  readonly #effects: Effects;
  readonly #facts: ProgramText;
  readonly #wordNumbers = new Map<string, number>();
  readonly #junctions: ReadonlySet<number>;

  constructor(problem: AnsweringProblem, modality: Modality, bounds: Bounds, budget: Budget) {
    const { views, query } = problem;
    this.#problem = problem;
    this.#budget = budget;
    this.#facts = new ProgramText(budget);
    const complete = views.filter((view) => view.complete);
    const watched = complete.map(({ nfa }) => ({ nfa, namedEndsOnly: true }));
    if (modality === 'certain') watched.push({ nfa: query, namedEndsOnly: false });
    this.#effects = new Effects(watched, problem.alphabet, budget);
    // In the open domain an unnamed copy of a node does no harm, unless a complete view ends on it.
    this.#junctions = new Set(
      problem.closed
        ? Array(problem.nodes.size).keys()
        : complete.flatMap((view) => view.pairs.flat()),
    );
    for (const node of this.#junctions) this.#facts.add('junction', node);
    for (const [index, view] of views.entries()) {
      const pairs = pairsToJoin(view);
      for (const pair of pairs) this.#facts.add('needed', index, ...pair);
      if (pairs.length > 0) this.#serve(index, view.nfa);
    }
    for (const [index, view] of complete.entries()) this.#watch(index, view);
    if (modality === 'certain') this.#watchQuery(this.#effects.starts[complete.length], bounds);
    else this.#serveQuery(bounds);
  }

  get text(): string {
    return DATABASE_RULES + this.#facts.text;
  }

  #watchQuery(start: number, bounds: Bounds): void {
    const facts = this.#facts;
    for (const state of acceptingStates(this.#problem.query)) facts.add('accepts', start + state);
    for (const target of bounds.targets) facts.add('asked', target);
    for (const source of bounds.openSources()) {
      facts.add('start', source, source, start);
      for (const target of bounds.provedTargets(source)) facts.add('proved', source, target);
    }
    facts.addLine(CERTAIN_RULES);
    const choices = new WordChoices(this.#problem, this.#budget);
    const { stateCount } = this.#problem.query;
    for (const [number, gap] of choices.gaps.entries()) {
      if (gap.fans.size === 0) continue;
      const at = (point: number): number[] => [
        gap.ends[Number(point >= stateCount)],
        start + (point % stateCount),
      ];
      facts.add('gap', number, gap.words.length);
      for (const [from, fan] of gap.fans) {
        for (const [word, points] of fan.entries()) {
          for (const to of points) facts.add('crosses', number, word, ...at(from), ...at(to));
        }
      }
    }
  }

  #serveQuery(bounds: Bounds): void {
    this.#serve('query', this.#problem.query);
    for (const source of bounds.openSources()) {
      for (const target of bounds.openTargets(source))
        this.#facts.add('wanted', 'query', source, target);
    }
    this.#facts.addLine(POSSIBLE_RULES);
  }

  #watch(index: number, { nfa, pairs }: KnownView): void {
    const facts = this.#facts;
    const start = this.#effects.starts[index];
    facts.add('begins', index, start);
    for (const state of acceptingStates(nfa)) facts.add('ends', index, start + state);
    for (const pair of pairs) facts.add('allowed', index, ...pair);
    const sources = new Set(pairs.map(([source]) => source));
    for (let node = 0; node < this.#problem.nodes.size; node++) {
      facts.add('start', sources.has(node) ? node : 'none', node, start);
    }
  }

  /** Offers the words that take an automaton from any state to any other. */
  #serve(name: number | string, nfa: Nfa): void {
    for (const state of acceptingStates(nfa)) this.#facts.add('final', name, state);
    const startCount = this.#junctions.size > 0 ? nfa.stateCount : 1;
    for (let from = 0; from < startCount; from++) {
      const wordsTo = minimalWords(nfa, from, this.#effects, this.#problem.closed, this.#budget);
      for (const [to, words] of wordsTo.entries()) {
        for (const word of words) this.#facts.add('serves', this.#numberOf(word), name, from, to);
      }
    }
  }

  /** A word's number. Its effect is written out when it is first seen. */
  #numberOf(word: Word): number {
    const key = symbolsOf(word).join();
    const known = this.#wordNumbers.get(key);
    if (known !== undefined) return known;
    const number = this.words.push(word) - 1;
    this.#wordNumbers.set(key, number);
    const { stateCount, inside } = this.#effects;
    const split = (point: number): number[] => [Number(point >= stateCount), point % stateCount];
    this.#effects.forEachMove(word.effect, (from, to) => {
      if (from === inside) this.#facts.add('enters', number, ...split(to));
      else if (to === inside) this.#facts.add('stops', number, ...split(from));
      else this.#facts.add('step', number, ...split(from), ...split(to));
    });
    return number;
  }
}

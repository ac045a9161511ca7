import type { Nfa } from '../../automata/nfa.js';
import type { Budget } from '../../budget.js';
import type { AnsweringProblem, KnownView } from '../answering-problem.js';
import { Effects } from '../effects/effects.js';
import {
  minimalAcceptedWords,
  minimalWords,
  symbolsOf,
  type Word,
} from '../effects/minimal-words.js';

/** The only pairs of named nodes between which a word may lie. */
export interface Placements {
  readonly after: ReadonlyMap<number, readonly number[]>;
  readonly before: ReadonlyMap<number, readonly number[]>;
}

/** A word that a database may lay between two named nodes. */
export interface Piece {
  readonly number: number;
  readonly symbols: readonly number[];
  /** The moves of its effect, from point to point. */
  readonly moves: readonly (readonly [from: number, to: number])[];
  /** Set if the word matches a complete view all by itself. Any other can lie anywhere. */
  readonly placements: Placements | undefined;
}

/** A piece that takes an automaton from one state to another. */
export interface Leg {
  readonly from: number;
  readonly piece: Piece;
  readonly to: number;
}

/**
 * The words that are worth laying: those with a minimal effect on the *watched* automata, whose runs
 * a database should keep few. These are some given ones, numbered first, and the complete views.
 */
export class WordTable {
  readonly pieces: Piece[] = [];
  readonly effects: Effects;
  /** Each complete view, with the number of its start state. */
  readonly complete: readonly (readonly [view: KnownView, start: number])[];
  /** The same effects, but as if a complete view could start and stop on unnamed nodes. */
  readonly #lenient: Effects;
  readonly #closed: boolean;
  readonly #budget: Budget;
  readonly #pieceOf = new Map<string, Piece>();

  constructor(problem: AnsweringProblem, given: readonly Nfa[], budget: Budget) {
    const complete = problem.views.filter((view) => view.complete);
    const effectsWith = (namedEndsOnly: boolean): Effects => {
      const watched = [
        ...given.map((nfa) => ({ nfa, namedEndsOnly: false })),
        ...complete.map(({ nfa }) => ({ nfa, namedEndsOnly })),
      ];
      return new Effects(watched, problem.alphabet, budget);
    };
    this.effects = effectsWith(true);
    this.#lenient = effectsWith(false);
    this.complete = complete.map((view, at) => [view, this.effects.starts[given.length + at]]);
    this.#closed = problem.closed;
    this.#budget = budget;
  }

  /** The legs from an automaton's first `stateCount` states. In the closed domain each is one symbol. */
  legsOf(nfa: Nfa, stateCount: number): Leg[] {
    const legs: Leg[] = [];
    for (let from = 0; from < stateCount; from++) {
      const wordsTo = minimalWords(nfa, from, this.effects, this.#closed, this.#budget);
      for (const [to, words] of wordsTo.entries()) {
        for (const word of words) legs.push({ from, piece: this.#piece(word, this.effects), to });
      }
    }
    return legs;
  }

  /** An automaton's whole words, as paths whose inner nodes neither domain nor view objects to. */
  privatePieces(nfa: Nfa): Piece[] {
    const words = minimalAcceptedWords(nfa, this.#lenient, this.#budget);
    return words.map((word) => this.#piece(word, this.#lenient));
  }

  #piece(word: Word, effects: Effects): Piece {
    const symbols = symbolsOf(word);
    const key = `${effects === this.#lenient} ${symbols}`;
    const known = this.#pieceOf.get(key);
    if (known) return known;
    const moves: [number, number][] = [];
    effects.forEachMove(word.effect, (from, to) => moves.push([from, to]));
    const piece = { number: this.pieces.length, symbols, moves, placements: this.#place(moves) };
    this.pieces.push(piece);
    this.#pieceOf.set(key, piece);
    return piece;
  }

  /** The pairs that every complete view has whose run crosses the whole word, either way. */
  #place(moves: Piece['moves']): Placements | undefined {
    const { stateCount } = this.effects;
    let pairs: KnownView['pairs'] | undefined;
    for (const [view, start] of this.complete) {
      for (const backward of [false, true]) {
        const [entry, exit] = backward ? [stateCount, 0] : [0, stateCount];
        const crosses = ([from, to]: Piece['moves'][number]): boolean =>
          from === entry + start && view.nfa.accepting[to - exit - start] === true;
        if (!moves.some(crosses)) continue;
        this.#budget.tick('placing the words of the views', view.pairs.length);
        const allowed = backward ? view.pairs.map(([x, y]) => [y, x] as const) : view.pairs;
        const kept = pairs && new Set(pairs.map(String));
        pairs = kept ? allowed.filter((pair) => kept.has(String(pair))) : allowed;
      }
    }
    return pairs && { after: neighbours(pairs, 0), before: neighbours(pairs, 1) };
  }
}

/** For each node on one end of some pairs, the nodes on their other end. */
export function neighbours(pairs: KnownView['pairs'], end: 0 | 1): Map<number, number[]> {
  const lists = new Map<number, number[]>();
  for (const pair of pairs) {
    if (!lists.get(pair[end])?.push(pair[1 - end])) lists.set(pair[end], [pair[1 - end]]);
  }
  return lists;
}

import type { Budget } from '../../budget.js';
import { type AnsweringProblem, type KnownView, pairsToJoin } from '../answering-problem.js';
import { Effects } from '../effects/effects.js';
import {
  type LaidPath,
  minimalAcceptedWords,
  symbolsOf,
  type Word,
} from '../effects/minimal-words.js';

const TASK = 'following the query through the views';

/** For each of a view's words, the points that its effect leads to from one point. */
export type Fan = readonly (readonly number[])[];

/** A pair of a view, which a database must join by one of the view's words. */
export interface Gap {
  readonly ends: readonly [source: number, target: number];
  readonly words: readonly Word[];
  /** By point. There is none for a point from which no word leads anywhere. */
  readonly fans: ReadonlyMap<number, Fan>;
}

/** For some gaps, which of their words is laid. Any other gets its first. */
export type Chosen = ReadonlyMap<Gap, number>;

/** Called where a run can enter a gap. It passes each place that the run gets to on to `reach`. */
export type Crossing = (from: number, gap: Gap, fan: Fan, reach: (place: number) => void) => void;

/**
 * The databases that matter for sound views in the open domain. Each pair of each view gets a path
 * of its own, so a database is a choice of one word for each pair, and only words with a minimal
 * effect on the query need be tried. A *place* is node × states + state.
 */
export class WordChoices {
  readonly gaps: Gap[] = [];
  readonly #problem: AnsweringProblem;
  readonly #budget: Budget;
  readonly #stateCount: number;
  /** For each end and node, the gaps that a run can enter there. */
  readonly #entrances: readonly (Gap[] | undefined)[][];
  /** A bit for each place that the current search has reached. */
  readonly #reached: Uint8Array;

  constructor(problem: AnsweringProblem, budget: Budget) {
    const { nodes, query, alphabet } = problem;
    this.#problem = problem;
    this.#budget = budget;
    this.#stateCount = query.stateCount;
    const bytes = Math.ceil((nodes.size * query.stateCount) / 8);
    budget.checkMemory(TASK, bytes);
    this.#reached = new Uint8Array(bytes);
    this.#entrances = [0, 1].map(() => new Array(nodes.size).fill(undefined));
    const effects = new Effects([{ nfa: query, namedEndsOnly: false }], alphabet, budget);
    for (const view of problem.views) this.#addGaps(view, effects);
  }

  /** The places that the query reaches from some, when `cross` takes it over each gap. */
  search(starts: readonly number[], cross: Crossing): number[] {
    const places: number[] = [];
    const reach = (place: number): void => {
      if (this.isReached(place)) return;
      this.#reached[Math.floor(place / 8)] |= 1 << (place & 7);
      places.push(place);
    };
    for (const place of starts) reach(place);
    for (const place of places) {
      const node = this.nodeOf(place);
      for (let end = 0, point = place % this.#stateCount; end < 2; end++) {
        const gaps = this.#entrances[end][node] ?? [];
        for (const gap of gaps) {
          const fan = gap.fans.get(point);
          if (fan) cross(place, gap, fan, reach);
        }
        this.#budget.tick(TASK, 1 + gaps.length);
        point += this.#stateCount;
      }
    }
    for (const place of places) this.#reached[Math.floor(place / 8)] = 0;
    return places;
  }

  /** A search under some choices. A gap that they leave out is given the word that leads on least. */
  follow(starts: readonly number[], chosen: Map<Gap, number>): number[] {
    return this.search(starts, (_from, gap, fan, reach) => {
      const word =
        chosen.get(gap) ??
        fan.reduce((best, points, at) => (points.length < fan[best].length ? at : best), 0);
      chosen.set(gap, word);
      for (const point of fan[word]) reach(this.placeOfPoint(gap, point));
    });
  }

  /** The nodes on which the query accepts, each once. */
  targetsAmong(places: readonly number[]): number[] {
    const accepted = places.filter((place) => this.accepts(place));
    return [...new Set(accepted.map((place) => this.nodeOf(place)))];
  }

  isReached(place: number): boolean {
    return (this.#reached[Math.floor(place / 8)] & (1 << (place & 7))) !== 0;
  }

  placeOf(node: number, state: number): number {
    return node * this.#stateCount + state;
  }

  placeOfPoint({ ends }: Gap, point: number): number {
    return this.placeOf(ends[point < this.#stateCount ? 0 : 1], point % this.#stateCount);
  }

  nodeOf(place: number): number {
    return Math.floor(place / this.#stateCount);
  }

  accepts(place: number): boolean {
    return this.#problem.query.accepting[place % this.#stateCount];
  }

  /** The database of some choices. */
  paths(chosen: Chosen): LaidPath[] {
    return this.gaps.map((gap) => ({
      source: gap.ends[0],
      symbols: symbolsOf(gap.words[chosen.get(gap) ?? 0]),
      target: gap.ends[1],
    }));
  }

  #addGaps(view: KnownView, effects: Effects): void {
    const pairs = pairsToJoin(view);
    if (pairs.length === 0) return;
    const words = minimalAcceptedWords(view.nfa, effects, this.#budget);
    const fans = new Map<number, number[][]>();
    for (const [index, { effect }] of words.entries()) {
      effects.forEachMove(effect, (from, to) => {
        const fan = fans.get(from) ?? words.map(() => []);
        fans.set(from, fan);
        fan[index].push(to);
      });
    }
    // Most views have a word that the query cannot cross at all, and so no entrance.
    const openEnds = new Set([...fans.keys()].map((point) => Number(point >= this.#stateCount)));
    for (const ends of pairs) {
      const gap = { ends, words, fans };
      this.gaps.push(gap);
      for (const end of openEnds) {
        this.#entrances[end][ends[end]] ??= [];
        this.#entrances[end][ends[end]]?.push(gap);
      }
    }
  }
}

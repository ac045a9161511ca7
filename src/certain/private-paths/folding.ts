import { ListTable } from '../../automata/list-table.js';
import { forEachTarget } from '../../automata/moves.js';
import type { Budget } from '../../budget.js';
import type { AnsweringProblem } from '../answering-problem.js';
import { type LaidPath, symbolsOf, type Word } from '../effects/minimal-words.js';
import type { Chosen, Gap, WordChoices } from './word-choices.js';

const TASK = 'folding a database onto the named nodes';
/** The type of a node that no run comes to. */
const UNREACHED = 0;
/** A new host can call for more hosts. This many waves of them are followed. */
const MOST_WAVES = 64;

/** A database that satisfies the views, as one source sees it. */
export interface Outlook {
  /** Every answer of the source is among these. Each is listed once. */
  readonly targets: readonly number[];
  paths(): LaidPath[];
}

/**
 * Turns a database of private paths into one with no unnamed node, for the closed domain.
 *
 * A node's *type* is the set of states in which the query comes to it from the source. Merging two
 * nodes of one type changes no type, and so adds no answer. Each type of unnamed node therefore
 * needs just one named *host*, however large the graph. Where no named node has the type, one with
 * fewer states is given the rest, and the query is followed on from there.
 */
export class Folding {
  readonly #problem: AnsweringProblem;
  readonly #choices: WordChoices;
  readonly #budget: Budget;
  readonly #types: ListTable;
  /** For each node, the gaps into whose paths a run can step from there. */
  readonly #gapsAt: Gap[][];
  /** The nodes, those with the fewest such gaps first: they make the most harmless hosts. */
  readonly #candidates: readonly number[];
  /** For a word and the types of its two ends, the types of the nodes inside its path. */
  readonly #insides = new Map<Word, Map<string, readonly number[]>>();

  constructor(problem: AnsweringProblem, choices: WordChoices, budget: Budget) {
    this.#problem = problem;
    this.#choices = choices;
    this.#budget = budget;
    this.#types = new ListTable(TASK, budget);
    this.#types.intern([]);
    const gapsAt = Array.from({ length: problem.nodes.size }, (): Gap[] => []);
    for (const gap of choices.gaps) {
      gapsAt[gap.ends[0]].push(gap);
      if (problem.alphabet.twoWay) gapsAt[gap.ends[1]].push(gap);
    }
    this.#gapsAt = gapsAt;
    this.#candidates = [...gapsAt.keys()].sort((a, b) => gapsAt[a].length - gapsAt[b].length);
  }

  /**
   * Folds choices of words for one source, or gives `undefined` when it finds no hosts. A host can
   * become an answer, so each call takes other hosts than the call before.
   */
  from(source: number): (chosen: Chosen) => Outlook | undefined {
    const candidates = this.#candidates;
    let next = 0;
    const pick = (fits: (node: number) => boolean): number | undefined => {
      for (let tried = 0; tried < candidates.length; tried++) {
        this.#budget.tick(TASK);
        const node = candidates[next++ % candidates.length];
        if (fits(node)) return node;
      }
      return undefined;
    };
    return (chosen) => this.#fold(source, new Map(chosen), pick);
  }

  #fold(
    source: number,
    chosen: Map<Gap, number>,
    pick: (fits: (node: number) => boolean) => number | undefined,
  ): Outlook | undefined {
    const choices = this.#choices;
    const starts = [choices.placeOf(source, 0)];
    for (let wave = 0; wave < MOST_WAVES; wave++) {
      const places = choices.follow(starts, chosen);
      const types = this.#typesOf(places);
      const typeOf = (node: number): number => types.get(node) ?? UNREACHED;
      const inside = (gap: Gap): readonly number[] =>
        this.#inside(gap.words[chosen.get(gap) ?? 0], typeOf(gap.ends[0]), typeOf(gap.ends[1]));
      const hosts = new Map([...types].map(([node, type]) => [type, node]));
      const missing = new Set<number>();
      for (const node of types.keys()) {
        this.#budget.tick(TASK, 1 + this.#gapsAt[node].length);
        for (const gap of this.#gapsAt[node]) {
          for (const type of inside(gap)) if (!hosts.has(type)) missing.add(type);
        }
      }
      const startCount = starts.length;
      const taken = new Set<number>();
      for (const type of missing) {
        const host = pick((node) => !taken.has(node) && this.#types.isSubset(typeOf(node), type));
        if (host === undefined) return undefined;
        taken.add(host);
        hosts.set(type, host);
        for (const state of this.#types.at(type)) starts.push(choices.placeOf(host, state));
      }
      if (starts.length > startCount) continue;
      // No run enters a path whose type has no host, so its own first node can serve.
      const stops = (gap: Gap): number[] =>
        inside(gap).map((type) => hosts.get(type) ?? gap.ends[0]);
      return {
        targets: choices.targetsAmong(places),
        paths: () =>
          choices.paths(chosen).flatMap((path, at) => edgesOf(path, stops(choices.gaps[at]))),
      };
    }
    return undefined;
  }

  #typesOf(places: number[]): Map<number, number> {
    const { stateCount } = this.#problem.query;
    const sorted = Float64Array.from(places).sort();
    const types = new Map<number, number>();
    for (let at = 0; at < sorted.length; ) {
      const node = this.#choices.nodeOf(sorted[at]);
      const states: number[] = [];
      while (this.#choices.nodeOf(sorted[at]) === node) states.push(sorted[at++] % stateCount);
      types.set(node, this.#types.intern(states));
    }
    return types;
  }

  #inside(word: Word, first: number, last: number): readonly number[] {
    if (!word.prefix) return [];
    const known = this.#insides.get(word) ?? new Map<string, readonly number[]>();
    this.#insides.set(word, known);
    const key = this.#problem.alphabet.twoWay ? `${first} ${last}` : `${first}`;
    if (!known.has(key)) known.set(key, this.#runAlong(symbolsOf(word), first, last));
    return known.get(key) as readonly number[];
  }

  #runAlong(symbols: readonly number[], first: number, last: number): number[] {
    const { query, alphabet } = this.#problem;
    const end = symbols.length;
    const statesAt = symbols.map(() => new Set<number>());
    const queue = [
      ...Array.from(this.#types.at(first), (state) => [0, state]),
      ...Array.from(this.#types.at(last), (state) => [end, state]),
    ];
    const step = (state: number, symbol: number, to: number): void =>
      forEachTarget(query, state, symbol, (next) => {
        if (statesAt[to].has(next)) return;
        statesAt[to].add(next);
        queue.push([to, next]);
      });
    for (const [at, state] of queue) {
      this.#budget.tick(TASK);
      if (at + 1 < end) step(state, symbols[at], at + 1);
      if (at > 1 && alphabet.twoWay) step(state, symbols[at - 1] ^ 1, at - 1);
    }
    return statesAt.slice(1).map((states) => this.#types.intern([...states].sort((a, b) => a - b)));
  }
}

/** A path as single edges, through the named nodes `inside`. */
function edgesOf({ source, symbols, target }: LaidPath, inside: readonly number[]): LaidPath[] {
  const stops = [source, ...inside, target];
  return symbols.map((symbol, at) => ({
    source: stops[at],
    symbols: [symbol],
    target: stops[at + 1],
  }));
}

import { forEachTarget } from '../../automata/moves.js';
import type { Nfa } from '../../automata/nfa.js';
import type { Budget } from '../../budget.js';
import type { AnsweringProblem } from '../answering-problem.js';
import { type LaidPath, symbolsOf } from '../effects/minimal-words.js';
import type { Gap, WordChoices } from './word-choices.js';

const TASK = 'looking for spare nodes';

/**
 * Lets the closed domain borrow the counterexamples of the open one, when no step is inverse.
 *
 * A node is spare for a source if no path starts there and no run from the source ends there.
 * A spare node can play an unnamed one, and then adds no answer but itself. Each unnamed node that
 * a run comes to needs its own, and all the others can share one. With that many spare nodes, the
 * source has the same certain answers in both domains.
 */
export class SpareNodes {
  readonly #query: Nfa;
  readonly #choices: WordChoices;
  readonly #budget: Budget;
  readonly #gapsFrom: Gap[][];
  /** The nodes where no path starts. */
  readonly #sinks: ReadonlySet<number>;
  /** For a view's words and a state, the greatest `#depth` among them. */
  readonly #depths = new Map<Gap['words'], number[]>();

  constructor({ nodes, alphabet, query }: AnsweringProblem, choices: WordChoices, budget: Budget) {
    this.#query = query;
    this.#choices = choices;
    this.#budget = budget;
    this.#gapsFrom = Array.from({ length: nodes.size }, () => []);
    for (const gap of choices.gaps) this.#gapsFrom[gap.ends[0]].push(gap);
    // An inverse step could leave a node by the path that comes in.
    const candidates = alphabet.twoWay ? [] : [...this.#gapsFrom.keys()];
    this.#sinks = new Set(candidates.filter((node) => this.#gapsFrom[node].length === 0));
  }

  suffice(source: number): boolean {
    // One is shared, and one may be the target in question.
    let needed = 2;
    if (needed > this.#sinks.size) return false;
    for (const [node, states] of this.#reachOf(source)) {
      if (this.#sinks.has(node)) needed++;
      for (const { words } of this.#gapsFrom[node]) {
        needed += greatest(states, (state) => this.#greatestDepth(words, state));
      }
    }
    return needed <= this.#sinks.size;
  }

  /** A counterexample to a pair with its unnamed nodes replaced, for a source where they `suffice`. */
  close(paths: readonly LaidPath[], source: number, target: number): LaidPath[] {
    const reach = this.#reachOf(source);
    const [shared, ...spare] = [...this.#sinks].filter(
      (node) => !reach.has(node) && node !== target,
    );
    return paths.flatMap(({ source: first, symbols, target: last }) => {
      const depth = greatest(reach.get(first) ?? [], (state) => this.#depth(symbols, state));
      const inside = symbols
        .slice(1)
        .map((_, at) => (at < depth ? (spare.pop() as number) : shared));
      const stops = [first, ...inside, last];
      return symbols.map((symbol, at) => ({
        source: stops[at],
        symbols: [symbol],
        target: stops[at + 1],
      }));
    });
  }

  /** The states in which a run from `source` can come to each node, under any choice of words. */
  #reachOf(source: number): Map<number, number[]> {
    const choices = this.#choices;
    const places = choices.search(source, (_from, gap, fan, reach) => {
      for (const points of fan) for (const point of points) reach(choices.placeOfPoint(gap, point));
    });
    const statesAt = new Map(places.map((place) => [choices.nodeOf(place), [] as number[]]));
    for (const place of places)
      statesAt.get(choices.nodeOf(place))?.push(place % this.#query.stateCount);
    return statesAt;
  }

  #greatestDepth(words: Gap['words'], state: number): number {
    const depths = this.#depths.get(words) ?? [];
    this.#depths.set(words, depths);
    depths[state] ??= greatest(words, (word) => this.#depth(symbolsOf(word), state));
    return depths[state];
  }

  /** How many of the unnamed nodes of a word's path a run from `state` comes to. */
  #depth(symbols: readonly number[], state: number): number {
    let states = new Set([state]);
    for (let depth = 0; depth < symbols.length - 1; depth++) {
      const next = new Set<number>();
      for (const from of states)
        forEachTarget(this.#query, from, symbols[depth], (to) => next.add(to));
      this.#budget.tick(TASK, states.size);
      if (next.size === 0) return depth;
      states = next;
    }
    return symbols.length - 1;
  }
}

function greatest<Item>(items: readonly Item[], measure: (item: Item) => number): number {
  return items.reduce((most, item) => Math.max(most, measure(item)), 0);
}

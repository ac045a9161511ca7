import { type LaidPath, symbolsOf } from './minimal-words.js';
import type { AnsweringProblem } from './problem.js';
import type { WordChoices } from './word-choices.js';

/**
 * Lets the closed domain borrow the counterexamples of the open one, when no step is inverse.
 *
 * A node is spare for a source if no path starts there and no run from the source ends there.
 * A spare node can play an unnamed one, and then adds no answer but itself. Each unnamed node on
 * a path that starts within the source's reach needs its own. All the others can share one, since
 * no run comes to them. With that many spare nodes, the source has the same certain answers in both
 * domains.
 */
export class SpareNodes {
  readonly #choices: WordChoices;
  /** The nodes where no path starts. */
  readonly #sinks: Set<number>;
  /** For each node, the most unnamed nodes that the paths which start there can have. */
  readonly #needs: Float64Array;

  constructor({ nodes, alphabet }: AnsweringProblem, choices: WordChoices) {
    this.#choices = choices;
    // An inverse step could leave a node by the path that comes in.
    this.#sinks = new Set(alphabet.twoWay ? [] : Array(nodes.size).keys());
    this.#needs = new Float64Array(nodes.size);
    const longest = new Map<unknown, number>();
    for (const { ends, words } of choices.gaps) {
      const length =
        longest.get(words) ??
        words.reduce((most, word) => Math.max(most, symbolsOf(word).length), 0);
      longest.set(words, length);
      this.#needs[ends[0]] += length - 1;
      this.#sinks.delete(ends[0]);
    }
  }

  suffice(source: number): boolean {
    // One is shared, and one may be the target in question.
    let needed = 2;
    for (const node of this.#reachOf(source)) {
      needed += this.#needs[node] + Number(this.#sinks.has(node));
    }
    return needed <= this.#sinks.size;
  }

  /** A counterexample to a pair with its unnamed nodes replaced, for a source where they `suffice`. */
  close(paths: readonly LaidPath[], source: number, target: number): LaidPath[] {
    const reach = this.#reachOf(source);
    const [shared, ...spare] = [...this.#sinks].filter(
      (node) => !reach.has(node) && node !== target,
    );
    return paths.flatMap((path) => {
      const inside = path.symbols
        .slice(1)
        .map(() => (reach.has(path.source) ? (spare.pop() as number) : shared));
      const stops = [path.source, ...inside, path.target];
      return path.symbols.map((symbol, at) => ({
        source: stops[at],
        symbols: [symbol],
        target: stops[at + 1],
      }));
    });
  }

  /** The nodes that a run from `source` comes to under any choice of words. */
  #reachOf(source: number): Set<number> {
    const choices = this.#choices;
    const places = choices.search(source, (_from, gap, fan, reach) => {
      for (const points of fan) for (const point of points) reach(choices.placeOfPoint(gap, point));
    });
    return new Set(places.map((place) => choices.nodeOf(place)));
  }
}

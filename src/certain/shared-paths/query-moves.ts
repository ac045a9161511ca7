import type { Nfa } from '../../automata/nfa.js';
import type { Budget } from '../../budget.js';

const TASK = 'finding what each source can reach';

/** The nodes on which the solver follows the query from one source. */
export interface Area {
  readonly source: number;
  readonly nodes: ReadonlySet<number>;
  /** About how many rules it takes to do so. */
  readonly size: number;
}

/** The moves that the query has in some database, between places: node × states + state. */
export class QueryMoves {
  readonly #stateCount: number;
  readonly #budget: Budget;
  readonly #after = new Map<number, number[]>();

  constructor({ stateCount }: Nfa, budget: Budget) {
    this.#stateCount = stateCount;
    this.#budget = budget;
  }

  add(fromNode: number, fromState: number, toNode: number, toState: number): void {
    const from = fromNode * this.#stateCount + fromState;
    const to = toNode * this.#stateCount + toState;
    if (!this.#after.get(from)?.push(to)) this.#after.set(from, [to]);
  }

  /** What a source can reach, nearest first, until about `mostMoves` moves have been seen. */
  areaOf(source: number, mostMoves: number): Area {
    const places = new Set([source * this.#stateCount]);
    const nodes = new Set<number>();
    let size = 1;
    for (const place of places) {
      if (size > mostMoves) break;
      nodes.add(Math.floor(place / this.#stateCount));
      const after = this.#after.get(place) ?? [];
      for (const next of after) places.add(next);
      size += 1 + after.length;
    }
    this.#budget.tick(TASK, size);
    return { source, nodes, size };
  }
}

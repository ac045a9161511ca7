import type { Nfa } from '../../automata/nfa.js';
import type { Budget } from '../../budget.js';
import { type AnsweringProblem, type Modality, pairsToJoin } from '../answering-problem.js';
import type { Bounds } from '../bounds.js';
import { isLoose, PinnedRoute, type Route, routesOf } from './routes.js';
import { neighbours, WordTable } from './word-table.js';

/** Up to this many steps on all routes, the whole program is small enough to start with. */
const MOST_STEPS_AT_ONCE = 2000;
const NEARNESS_GROWTH = 4;

/** How the paths of loose routes are laid, and so what a program's answer sets can show. */
export interface Layout {
  /** Every database does at least what some answer set does: what holds in all those is certain. */
  readonly proves: boolean;
  /** Every answer set is a database that satisfies the views: what one lacks is not certain. */
  readonly refutes: boolean;
  /** Where a route may stop when it can stop anywhere. Without this, it gets private paths. */
  readonly anywhere?: (route: Route) => ReadonlySet<number>;
}

/**
 * What a database has to do, and where it can do it. For certain answers the query is watched, like
 * a complete view, so the words laid are those that help it least. For possible answers it is
 * served, like a sound view.
 */
export class DatabasePlan {
  readonly problem: AnsweringProblem;
  readonly modality: Modality;
  readonly words: WordTable;
  /** The routes of the sound views, whose pairs must be joined. */
  readonly needed: readonly Route[];
  /** Those, and the routes of pairs that may be joined. */
  readonly routes: readonly Route[];
  /** Its answer sets are just the databases that matter. */
  readonly whole: Layout;
  readonly #budget: Budget;
  readonly #junctionCount: number;

  constructor(problem: AnsweringProblem, modality: Modality, bounds: Bounds, budget: Budget) {
    const { nodes, views, query, constraints } = problem;
    this.problem = problem;
    this.modality = modality;
    this.#budget = budget;
    const lefts = constraints.map(({ left }) => left);
    this.words = new WordTable(problem, modality === 'certain' ? [query, ...lefts] : lefts, budget);
    const everyNode = [...Array(nodes.size).keys()];
    // In the open domain an unnamed copy of a node does no harm, unless a complete view ends on it.
    const junctions = new Set(
      problem.closed ? everyNode : this.words.complete.flatMap(([view]) => view.pairs.flat()),
    );
    this.#junctionCount = junctions.size;
    this.whole = { proves: true, refutes: true, anywhere: () => junctions };
    this.needed = views.flatMap((view, at) =>
      this.#serve(`view${at}`, view.nfa, [...neighbours(pairsToJoin(view), 0)], view.complete),
    );
    const everyPair = everyNode.map((source) => [source, everyNode] as const);
    const asked = Array.from(modality === 'possible' ? bounds.openSources() : [], (source) => {
      budget.tick('listing the pairs in question', nodes.size);
      return [source, [...bounds.openTargets(source)]] as const;
    });
    this.routes = [
      ...this.needed,
      ...constraints.flatMap(({ right }, at) => this.#serve(`right${at}`, right, everyPair)),
      ...this.#serve('query', query, asked),
    ];
  }

  /**
   * The layouts to try in turn, ending with the whole. A route that can stop on any of n nodes makes
   * a program of some n³ rules. So private paths come first, to prove what they can, and then stops
   * ever further from each route's ends, to rule out the rest.
   */
  *layouts(mostStepsAtOnce = MOST_STEPS_AT_ONCE): Generator<Layout> {
    const wholeSize = this.sizeOf(this.whole);
    const canNarrow = this.routes.length === this.needed.length && this.needed.some(isLoose);
    if (canNarrow && wholeSize > mostStepsAtOnce) {
      // With sound views alone, private paths have had their turn before it comes to this.
      if (this.words.complete.length > 0) yield { proves: true, refutes: false };
      const around = this.#neighbourhoods();
      for (let count = 1; count < this.#junctionCount; count *= NEARNESS_GROWTH) {
        const anywhere = ({ source, targets }: Route) => around([source, ...targets], count);
        const near = { proves: false, refutes: true, anywhere };
        if (wholeSize - this.sizeOf(near) < Math.min(mostStepsAtOnce, wholeSize / 2)) break;
        yield near;
      }
    }
    yield this.whole;
  }

  /** About how many rules the routes take. */
  sizeOf({ anywhere = () => new Set() }: Layout): number {
    const none = new Set<number>();
    return this.routes.reduce(
      (sum, route) => sum + new PinnedRoute(route, isLoose(route) ? anywhere(route) : none).size,
      0,
    );
  }

  #serve(
    name: string,
    nfa: Nfa,
    targetsBySource: readonly (readonly [number, readonly number[]])[],
    exact = false,
  ): Route[] {
    if (targetsBySource.length === 0) return [];
    const legs = this.words.legsOf(nfa, this.#junctionCount > 0 ? nfa.stateCount : 1);
    return routesOf({ name, nfa, legs, exact }, targetsBySource, this.#budget);
  }

  /** Gives some ends and the nodes nearest to them in the viewgraph: `count` for each end. */
  #neighbourhoods(): (ends: readonly number[], count: number) => Set<number> {
    const pairs = this.problem.views.flatMap((view) => view.pairs);
    const sides = [neighbours(pairs, 0), neighbours(pairs, 1)];
    return (ends, count) => {
      const near = new Set(ends);
      const most = near.size * (1 + count);
      for (const node of near) {
        for (const side of sides) {
          for (const other of side.get(node) ?? []) {
            this.#budget.tick('looking round the pairs of the views');
            if (near.add(other).size >= most) return near;
          }
        }
      }
      return near;
    };
  }
}

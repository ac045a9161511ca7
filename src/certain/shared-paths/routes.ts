// Where the paths that must join some pairs can run. A database needs no word that lies on no such
// path, so the solver is offered no other.
import { acceptingStates, type Nfa } from '../../automata/nfa.js';
import type { Budget } from '../../budget.js';
import type { Leg } from './word-table.js';

const TASK = 'finding where the paths of the views can run';
const BYTES_PER_STOP = 48;
/** In a set of nodes, this stands for all of them. */
const ANY_NODE = -1;
const NO_NODES: ReadonlySet<number> = new Set();

/** An automaton that joins pairs: a sound view, or another that a database may have to *serve*. */
export interface Served {
  /** Its name in the solver's program. */
  readonly name: string;
  readonly nfa: Nfa;
  readonly legs: readonly Leg[];
  /** An exact view: it may accept nowhere but on the targets that it must reach, and the source. */
  readonly exact: boolean;
}

/** The ways from one source to some targets. */
export interface Route {
  readonly served: Served;
  readonly source: number;
  readonly targets: readonly number[];
  /** For each state, the nodes where a path can pass from one leg to the next. */
  readonly stops: readonly (ReadonlySet<number> | 'anywhere')[];
}

/** A route on which nothing says where some stop lies. Those are what make a program large. */
export function isLoose({ stops }: Route): boolean {
  return stops.includes('anywhere');
}

/** Finds each route by a search from its source and one back from its targets. */
export function routesOf(
  served: Served,
  targetsBySource: Iterable<readonly [source: number, targets: readonly number[]]>,
  budget: Budget,
): Route[] {
  const { nfa } = served;
  const legs = served.legs.filter(({ piece }) => piece.placements?.after.size !== 0);
  const [onward, back] = [sweeper(nfa, legs, true, budget), sweeper(nfa, legs, false, budget)];
  const finals = acceptingStates(nfa);
  let stopCount = 0;
  return Array.from(targetsBySource, ([source, targets]) => {
    const ahead = onward([[0, source]]);
    const behind = back(finals.flatMap((state) => targets.map((node) => [state, node] as const)));
    const stops = ahead.map((nodes, state) => {
      const found = meet(nodes, behind[state]);
      const mustEnd = found === 'anywhere' && served.exact && nfa.accepting[state];
      return mustEnd ? new Set([source, ...targets]) : found;
    });
    for (const nodes of stops) stopCount += nodes === 'anywhere' ? 1 : 1 + nodes.size;
    budget.checkMemory(TASK, BYTES_PER_STOP * stopCount);
    return { served, source, targets, stops };
  });
}

function meet(ahead: Set<number>, behind: Set<number>): Route['stops'][number] {
  if (ahead.has(ANY_NODE)) return behind.has(ANY_NODE) ? 'anywhere' : behind;
  const both = behind.has(ANY_NODE)
    ? ahead
    : new Set([...ahead].filter((node) => behind.has(node)));
  return both.size > 0 ? both : NO_NODES;
}

type Place = readonly [state: number, node: number];

/** A search that gives, for each state, the nodes that one leg or more can lead to. */
function sweeper(
  { accepting }: Nfa,
  legs: readonly Leg[],
  forward: boolean,
  budget: Budget,
): (starts: Place[]) => Set<number>[] {
  const legsAt = accepting.map((): Leg[] => []);
  for (const leg of legs) legsAt[forward ? leg.from : leg.to].push(leg);
  return (queue) => {
    const reached = accepting.map(() => new Set<number>());
    for (const [state, node] of queue) {
      for (const { from, piece, to } of legsAt[state]) {
        const next = forward ? to : from;
        const known = piece.placements?.[forward ? 'after' : 'before'];
        const nodes = known && node !== ANY_NODE ? (known.get(node) ?? []) : [ANY_NODE];
        budget.tick(TASK, 1 + nodes.length);
        for (const other of nodes) {
          if (reached[next].has(ANY_NODE) || reached[next].has(other)) continue;
          reached[next].add(other);
          queue.push([next, other]);
        }
      }
    }
    return reached;
  };
}

/** A route whose free stops are given the nodes `anywhere`. */
export class PinnedRoute {
  readonly #route: Route;
  readonly #stops: readonly ReadonlySet<number>[];

  constructor(route: Route, anywhere: ReadonlySet<number>) {
    this.#route = route;
    this.#stops = route.stops.map((nodes) => (nodes === 'anywhere' ? anywhere : nodes));
  }

  /** About how many steps `forEachStep` takes, each of which is a rule for the solver. */
  get size(): number {
    const { served, targets } = this.#route;
    return served.legs.reduce((sum, { from, piece, to }) => {
      const tails = this.#stops[from].size + Number(from === 0);
      const heads = this.#stops[to].size + (served.nfa.accepting[to] ? targets.length : 0);
      return sum + tails * (piece.placements ? Math.min(1, heads) : heads);
    }, 0);
  }

  /** Visits each place where a leg can lie. */
  forEachStep(visit: (tail: number, leg: Leg, head: number) => void): void {
    const { served, source, targets } = this.#route;
    const stops = this.#stops;
    const headsOf = stops.map((nodes, state) =>
      served.nfa.accepting[state] ? new Set([...nodes, ...targets]) : nodes,
    );
    const starts = new Set([source, ...stops[0]]);
    for (const leg of served.legs) {
      const { placements } = leg.piece;
      const heads = headsOf[leg.to];
      for (const tail of leg.from === 0 ? starts : stops[leg.from]) {
        for (const head of placements ? (placements.after.get(tail) ?? []) : heads) {
          if (heads.has(head)) visit(tail, leg, head);
        }
      }
    }
  }
}

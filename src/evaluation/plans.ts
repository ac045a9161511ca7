import type { Budget } from '../budget.js';
import type { Graph } from '../graph/graph.js';
import type { Predicates } from '../paths/label-set.js';
import { toPath } from '../paths/parse.js';
import type { Path } from '../paths/path.js';
import { declaredBy } from '../paths/prefixed-names.js';
import type { View } from '../paths/views.js';
import { Evaluation } from './answers.js';
import type { PairOptions } from './ends.js';
import type { Machine, MachineSource } from './machine.js';

/** All that a query needs but its ends. */
export interface Plan {
  readonly graph: Graph;
  readonly machines: MachineSource;
  /** About what it holds before it has built a machine. */
  readonly bytes: number;
  /** A node's name as the graph has it. */
  readonly spellNode: (name: string) => string;
}

export function evaluatePlan(plan: Plan, options: PairOptions, budget: Budget): Evaluation {
  return new Evaluation(plan.graph, plan.machines, options, budget, plan.spellNode);
}

const MOST_PLANS = 256;
const MOST_BYTES = 2 ** 26;

/** The plans that were used last, with the machines that they have built. */
export class PlanCache<Kind extends Plan> {
  /** The least recently used comes first. */
  readonly #entries = new Map<string, { plan: Kind; bytes: number }>();
  #bytes = 0;

  get(key: string, make: () => Kind): Kind {
    const entry = this.#entries.get(key);
    if (entry) {
      this.#entries.delete(key);
      this.#entries.set(key, entry);
      return entry.plan;
    }
    const made = make();
    const built: Machine[] = [];
    const machines: MachineSource = (reversed, budget) => {
      const side = Number(reversed);
      if (!built[side]) {
        built[side] = made.machines(reversed, budget);
        if (this.#entries.get(key)?.plan === plan) this.#charge(key, built[side].bytes);
      }
      return built[side];
    };
    const plan = { ...made, machines };
    this.#entries.set(key, { plan, bytes: 0 });
    this.#charge(key, 2 * key.length + made.bytes);
    return plan;
  }

  #charge(key: string, bytes: number): void {
    (this.#entries.get(key) as { bytes: number }).bytes += bytes;
    this.#bytes += bytes;
    for (const [oldest, entry] of this.#entries) {
      if (this.#bytes <= MOST_BYTES && this.#entries.size <= MOST_PLANS) return;
      this.#entries.delete(oldest);
      this.#bytes -= entry.bytes;
    }
  }
}

/** What is kept for a graph, for as long as the graph lives. */
export function keptFor<Value>(
  kept: WeakMap<Graph, Value>,
  graph: Graph,
  make: () => Value,
): Value {
  if (!kept.has(graph)) kept.set(graph, make());
  return kept.get(graph) as Value;
}

/**
 * Equal keys mean equal plans. Texts and the query count by what they say. A parsed view, which may
 * be long and cannot change, counts by which object it is.
 */
export function planKey(
  query: Path | string,
  views: readonly View[] | string,
  predicates: Predicates | undefined,
  settings: readonly unknown[],
): string {
  return JSON.stringify([
    typeof query === 'string' ? query : contentOf(query),
    typeof views === 'string' ? views : viewsKey(views),
    predicates && [...predicates].map(([name, set]) => [name, set.complement, ...set.labels]),
    // JSON writes Infinity, NaN and undefined alike.
    settings.map((setting) => (typeof setting === 'number' ? `${setting}` : setting)),
  ]);
}

/** What a hand-built path says, once it is known to be one. */
export function contentOf(path: Path): unknown {
  toPath(path);
  return [(path.kind === 'sequence' && path.automaton) || path, ...declaredBy(path)];
}

const ids = new WeakMap<Path, number>();
let lastId = 0;

/** Another kind of list may be readable only once, so its key is never met again. */
function viewsKey(views: readonly View[]): unknown {
  if (!Array.isArray(views)) return ++lastId;
  return views.map((view) => [view?.name, view?.assumption, idOf(view?.path)]);
}

function idOf(path: Path): number | Path {
  if (typeof path !== 'object' || path === null) return path;
  if (!ids.has(path)) ids.set(path, ++lastId);
  return ids.get(path) as number;
}

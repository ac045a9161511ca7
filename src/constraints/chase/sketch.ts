import type { Nfa } from '../../automata/nfa.js';
import { type Moves, statesAfterAnyWord } from '../../automata/runs.js';
import type { Budget } from '../../budget.js';
import { nfaOfSide, type RewriteSystem } from '../rewrite-system.js';
import type { Choice } from '../rules.js';

export const TASK = 'building a graph that satisfies the constraints';

export type SketchEdge = readonly [from: number, symbol: number, to: number];

/** Two nodes that the left side of a constraint joins, and its right side does not. */
export interface Violation {
  readonly from: number;
  readonly to: number;
  readonly right: Nfa;
}

/** A small graph on its way to satisfying the constraints, with a pair of nodes to be kept apart. */
export class Sketch {
  readonly source: number;
  readonly target: number;
  readonly edges: SketchEdge[] = [];
  /** For each node, its targets by symbol. A node that was merged away leaves a hole. */
  readonly #targets: Map<number, number[]>[] = [];

  constructor(edges: Iterable<SketchEdge>, source: number, target: number) {
    this.source = source;
    this.target = target;
    for (const node of [source, target]) this.#targets[node] = new Map();
    for (const edge of edges) this.addEdge(...edge);
  }

  /** The path that spells a word, from node 0. */
  static ofWord(word: readonly number[]): Sketch {
    const edges = word.map((symbol, at): SketchEdge => [at, symbol, at + 1]);
    return new Sketch(edges, 0, word.length);
  }

  /** The number that a new node gets. */
  get nextNode(): number {
    return this.#targets.length;
  }

  get nodes(): number[] {
    return this.#targets.flatMap((_, node) => node);
  }

  readonly moves: Moves = (node, symbol, visit) => {
    for (const target of this.#targets[node].get(symbol) ?? []) visit(target);
  };

  addEdge(from: number, symbol: number, to: number): void {
    for (const node of [from, to]) this.#targets[node] ??= new Map();
    const targets = this.#targets[from].get(symbol) ?? [];
    if (targets.includes(to)) return;
    targets.push(to);
    this.#targets[from].set(symbol, targets);
    this.edges.push([from, symbol, to]);
  }

  /** Mends a violation by a path through `inner`, which has one node less than `word` has symbols. */
  addPath({ from, to }: Violation, word: readonly number[], inner: readonly number[]): this {
    for (const [at, symbol] of word.entries()) {
      this.addEdge(inner[at - 1] ?? from, symbol, inner[at] ?? to);
    }
    return this;
  }

  /** A copy, in which node `gone`, if one is given, has become node `kept`. */
  copy(gone = -1, kept = -1): Sketch {
    const rename = (node: number): number => (node === gone ? kept : node);
    return new Sketch(
      this.edges.map(([from, symbol, to]) => [rename(from), symbol, rename(to)]),
      rename(this.source),
      rename(this.target),
    );
  }

  joins(from: number, language: Nfa, to: number, budget: Budget): boolean {
    return this.#ends(from, language, budget).has(to);
  }

  violations(constraints: readonly Choice[], budget: Budget): Violation[] {
    return this.nodes.flatMap((from) =>
      constraints.flatMap(({ left, right }) => {
        const ends = this.#ends(from, left, budget);
        const allowed = ends.size > 0 ? this.#ends(from, right, budget) : ends;
        return [...ends.keys()].filter((to) => !allowed.has(to)).map((to) => ({ from, to, right }));
      }),
    );
  }

  #ends(from: number, language: Nfa, budget: Budget): ReadonlyMap<number, unknown> {
    return statesAfterAnyWord(this.moves, [from], language, TASK, budget);
  }
}

/** All the constraints in one form: a rule is a choice of one word. */
export function asChoices(system: RewriteSystem, symbolCount: number, budget: Budget): Choice[] {
  const rules = system.rules.map(({ left, right }) => ({
    left: nfaOfSide(left, symbolCount, budget),
    right: nfaOfSide(right, symbolCount, budget),
  }));
  return [...rules, ...system.choices];
}

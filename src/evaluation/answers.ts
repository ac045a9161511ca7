import type { Budget } from '../budget.js';
import type { Graph } from '../graph/graph.js';
import { type Batch, countPairs, turnedRound } from './batch.js';
import {
  type Course,
  checkedLimit,
  checkedName,
  courseOf,
  type NamedEnds,
  namedEnds,
  type PairOptions,
} from './ends.js';
import type { Machine, MachineSource } from './machine.js';
import type { Strategy, Work } from './product.js';
import { type Found, type Purpose, Search } from './search.js';
import type { PathStep, WalkedBatch } from './walk.js';

export type { Ends, PairOptions } from './ends.js';
export type { MachineSource, PathStep };

export type Pair = readonly [source: string, target: string];

/**
 * A set of pairs that is never held whole. Counting, testing and iterating each evaluate the query
 * anew, within the limits given. Iteration gives each pair once.
 */
export interface Answers extends Iterable<Pair> {
  count(): number;
  /** Explores only what `source` reaches. */
  has(source: string, target: string): boolean;
}

export interface PairWithPath {
  readonly source: string;
  readonly target: string;
  /** Empty for a pair that the empty word gives. */
  readonly path: readonly PathStep[];
}

/** Answers that were found by following edges. From one fixed end, nearer pairs come first. */
export interface PathAnswers extends Answers {
  /** Each pair once, with one of its shortest paths. */
  paths(): IterableIterator<PairWithPath>;
  /** One of the pair's shortest paths, or undefined if it is no answer. */
  pathBetween(source: string, target: string): readonly PathStep[] | undefined;
}

/** The answers of a machine on a graph. */
export class Evaluation implements PathAnswers {
  /** What the last count, test or iteration took. */
  work: Work | undefined;
  strategy: Strategy = 'choose';
  /** What all of them took together, without the caller's time between pairs. */
  seconds = 0;
  readonly #graph: Graph;
  readonly #machines: MachineSource;
  readonly #spell: (name: string) => string;
  readonly #ends: NamedEnds;
  readonly #course: Course;
  readonly #limit: number;
  readonly #resume: () => Budget;
  readonly #built: Machine[] = [];

  /** `spell` gives a node's name as the graph has it, or would have it. */
  constructor(
    graph: Graph,
    machines: MachineSource,
    options: PairOptions,
    budget: Budget,
    spell = (name: string): string => name,
  ) {
    this.#graph = graph;
    this.#machines = machines;
    this.#spell = spell;
    this.#ends = namedEnds(options, spell);
    this.#course = courseOf(graph.nodes, this.#ends);
    this.#limit = checkedLimit(options);
    this.#resume = budget.suspend();
  }

  /** Options that ask for the same pairs. Those that were given may be readable only once. */
  get selection(): PairOptions {
    return { ...this.#ends, limit: this.#limit };
  }

  count(): number {
    let count = 0;
    for (const found of this.#search('count')) {
      count += typeof found === 'number' ? found : countPairs([found]);
      if (count >= this.#limit) return this.#limit;
    }
    return count;
  }

  has(source: string, target: string): boolean {
    return this.#between('stream', source, target) !== undefined;
  }

  pathBetween(source: string, target: string): readonly PathStep[] | undefined {
    return this.#between('paths', source, target);
  }

  *[Symbol.iterator](): Iterator<Pair> {
    const { reversed } = this.#course;
    let left = this.#limit;
    for (const { groups, targets } of this.#listed('stream')) {
      for (let group = 0; group < groups.length; group += 3) {
        const start = this.nameOf(groups[group]);
        for (let index = groups[group + 1]; index < groups[group + 2]; index++) {
          const end = this.nameOf(targets[index]);
          yield reversed ? [end, start] : [start, end];
          if (--left === 0) return;
        }
      }
    }
  }

  *paths(): IterableIterator<PairWithPath> {
    let left = this.#limit;
    for (const { groups, targets, pathAt } of this.#listed('paths')) {
      for (let group = 0; group < groups.length; group += 3) {
        for (let index = groups[group + 1]; index < groups[group + 2]; index++) {
          const ends = [this.nameOf(groups[group]), this.nameOf(targets[index])];
          const [source, target] = this.#course.reversed ? ends.reverse() : ends;
          yield { source, target, path: pathAt?.(index) ?? [] };
          if (--left === 0) return;
        }
      }
    }
  }

  /** All the pairs, whatever the limit, as node numbers that `nameOf` names. */
  *batches(): Generator<Batch> {
    for (const batch of this.#listed('list', this.#course, Infinity)) {
      yield this.#course.reversed ? turnedRound(batch) : batch;
    }
  }

  /** The numbers after the graph's last stand for fixed ends that the graph lacks. */
  nameOf(node: number): string {
    const { nodes } = this.#graph;
    return node < nodes.size ? nodes.nameOf(node) : this.#course.strangers[node - nodes.size];
  }

  /** Undefined for a pair that is no answer. The steps are left out unless paths are asked for. */
  #between(purpose: Purpose, from: string, to: string): PathStep[] | undefined {
    const [source, target] = [from, to].map((name) => this.#spell(checkedName(name)));
    const { sources, targets } = this.#ends;
    if (sources?.has(source) === false || targets?.has(target) === false) return undefined;
    if (!sources && !targets && !this.#graph.hasNode(source)) return undefined;
    const pair = { sources: new Set([source]), targets: new Set([target]) };
    for (const { pathAt } of this.#listed(purpose, courseOf(this.#graph.nodes, pair), 1)) {
      return pathAt?.(0) ?? [];
    }
    return undefined;
  }

  #listed(purpose: Purpose, course?: Course, limit?: number): Iterable<WalkedBatch> {
    return this.#search(purpose, course, limit) as Iterable<WalkedBatch>;
  }

  *#search(purpose: Purpose, course = this.#course, limit = this.#limit): Generator<Found> {
    if (limit === 0) return;
    let since = performance.now();
    const budget = this.#resume();
    const side = Number(course.reversed);
    this.#built[side] ??= this.#machines(course.reversed, budget);
    const request = { course, purpose, limit, strategy: this.strategy };
    const search = new Search(this.#graph, request, budget);
    try {
      for (const found of search.found(this.#built[side])) {
        this.seconds += (performance.now() - since) / 1000;
        const goOn = budget.pause();
        yield found;
        goOn();
        since = performance.now();
      }
      this.seconds += (performance.now() - since) / 1000;
    } finally {
      this.work = search.work;
    }
  }
}

import { lowerBound } from '../automata/moves.js';
import type { Budget } from '../budget.js';
import type { Answers } from '../evaluation/answers.js';
import { checkedLimit, namedEnds, type PairOptions } from '../evaluation/ends.js';
import type { Names } from '../graph/names/names.js';

const TASK = 'holding the answers';
const BYTES_PER_ROW = 192;
const MILLISECONDS_BETWEEN_REPORTS = 200;
const NONE: Row = new Uint32Array(0);

/** Some targets of one source, ascending. A row never changes, so sources may share one. */
export type Row = Uint32Array;

export function inRow(row: Row, node: number): boolean {
  return row[lowerBound(row, node)] === node;
}

export interface ProgressOptions {
  /** Told the numbers of pairs several times a second while they change. */
  readonly onProgress?: (progress: { readonly proved: number; readonly undecided: number }) => void;
}

/**
 * What is known so far about the pairs that were asked for. Each is proved, ruled out or still
 * open, and starts open. Whenever a limit ends the work, the bounds are true as they stand.
 */
export class Bounds {
  /** The targets that were asked for. */
  readonly targets: Row;
  readonly #nodes: Names;
  readonly #budget: Budget;
  readonly #sources: Row;
  readonly #proved: Row[];
  /** `undefined` for a source of which nothing is ruled out, which saves listing every node. */
  readonly #open: (Row | undefined)[];
  readonly #onProgress: ProgressOptions['onProgress'];
  /** How many more pairs are wanted. With the last of them, nothing is open any more. */
  #room: number;
  #bytes = 0;
  #nextReport = 0;

  /** An end that `nodes` lacks leaves no pair to ask for. */
  constructor(nodes: Names, options: PairOptions & ProgressOptions, budget: Budget) {
    const { sources, targets } = namedEnds(options, (name) => name);
    const asked = (names: ReadonlySet<string> | undefined): Row => {
      if (!names) return new Uint32Array(nodes.size).map((_, node) => node);
      const numbers = new Set(Array.from(names, (name) => nodes.idOf(name)));
      return Uint32Array.from([...numbers].filter((node) => node >= 0)).sort();
    };
    this.#nodes = nodes;
    this.#budget = budget;
    this.#onProgress = options.onProgress;
    this.#room = checkedLimit(options);
    this.targets = asked(targets);
    this.#sources = asked(sources);
    this.#proved = new Array<Row>(nodes.size).fill(NONE);
    this.#open = new Array<Row | undefined>(nodes.size).fill(this.isFull ? NONE : undefined);
  }

  /** Whether as many pairs are proved as were wanted. */
  get isFull(): boolean {
    return this.#room === 0;
  }

  /** The sources that have an open pair. */
  openSources(): Row {
    return this.#sources.filter((source) => this.openCount(source) > 0);
  }

  openCount(source: number): number {
    return this.#open[source]?.length ?? this.targets.length - this.#proved[source].length;
  }

  openTargets(source: number): Row {
    return this.#open[source] ?? this.targets.filter((target) => this.isOpen(source, target));
  }

  provedTargets(source: number): Row {
    return this.#proved[source];
  }

  /** Proves those of `targets` that are open. No target is given twice. */
  prove(source: number, targets: ArrayLike<number>): void {
    const added = this.#openAmong(source, targets).subarray(0, this.#room);
    if (added.length === 0) return;
    const before = this.#proved[source];
    const after = new Uint32Array(before.length + added.length);
    after.set(before);
    after.set(added, before.length);
    this.#proved[source] = this.#replace(before, after.sort());
    const open = this.#open[source]?.filter((target) => !inRow(added, target));
    if (open) this.#setOpen(source, open);
    this.#room -= added.length;
    if (this.isFull) this.#open.fill(NONE);
    this.#reportIfDue();
  }

  /** Proves every pair of a source of which nothing is ruled out. */
  proveAll(source: number): void {
    if (this.openCount(source) === 0) return;
    if (this.#room === Infinity) this.#proved[source] = this.targets;
    else this.prove(source, this.targets);
  }

  /** Rules out the open targets that are not among `survivors`. */
  keepOnly(source: number, survivors: ArrayLike<number>): void {
    this.#setOpen(source, this.#openAmong(source, survivors));
    this.#reportIfDue();
  }

  /** Tells the caller how things stand. Call it before a wait in which nothing will change. */
  report(): void {
    this.#onProgress?.({ proved: this.proved.count(), undecided: this.open.count() });
    this.#nextReport = performance.now() + MILLISECONDS_BETWEEN_REPORTS;
  }

  /** Like `open`, it follows later changes. */
  get proved(): Answers {
    return this.#answers(
      (source) => this.provedTargets(source),
      (source) => this.provedTargets(source).length,
    );
  }

  get open(): Answers {
    return this.#answers(
      (source) => this.openTargets(source),
      (source) => this.openCount(source),
    );
  }

  isOpen(source: number, target: number): boolean {
    const open = this.#open[source];
    if (open) return inRow(open, target);
    return !inRow(this.#proved[source], target) && inRow(this.targets, target);
  }

  #reportIfDue(): void {
    if (this.#onProgress && performance.now() >= this.#nextReport) this.report();
  }

  #openAmong(source: number, targets: ArrayLike<number>): Row {
    this.#budget.tick(TASK, 1 + targets.length);
    return new Uint32Array(targets).filter((target) => this.isOpen(source, target)).sort();
  }

  #setOpen(source: number, row: Row): void {
    this.#open[source] = this.#replace(this.#open[source] ?? NONE, row);
  }

  #replace(before: Row, after: Row): Row {
    const cost = (row: Row): number => (row.length > 0 ? BYTES_PER_ROW + row.byteLength : 0);
    const bytes = this.#bytes + cost(after) - cost(before);
    this.#budget.checkMemory(TASK, bytes);
    this.#bytes = bytes;
    return after.length > 0 ? after : NONE;
  }

  #answers(rowOf: (source: number) => Row, sizeOf: (source: number) => number): Answers {
    const nodes = this.#nodes;
    const sources = this.#sources;
    return {
      count: () => sources.reduce((sum, source) => sum + sizeOf(source), 0),
      has: (from, to) =>
        inRow(sources, nodes.idOf(from)) && inRow(rowOf(nodes.idOf(from)), nodes.idOf(to)),
      *[Symbol.iterator]() {
        for (const source of sources) {
          for (const target of rowOf(source)) yield [nodes.nameOf(source), nodes.nameOf(target)];
        }
      },
    };
  }
}

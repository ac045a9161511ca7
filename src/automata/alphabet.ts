import { type LabelSet, labelsOfStep, NO_PREDICATES, type Predicates } from '../paths/label-set.js';
import { forEachStep, type Path, type Step } from '../paths/path.js';
import { printPath } from '../paths/print.js';

/** How the edges of a graph are read as an automaton's symbols. */
export interface EdgeSymbols {
  readonly symbolCount: number;
  /** Whether edges are also walked backwards. Then symbol `s ^ 1` is the inverse of symbol `s`. */
  readonly twoWay: boolean;
  /** The labels that it tells apart, if it reads all others alike. A graph may have far more. */
  readonly namedLabels?: readonly string[];
  /** -1 for an edge that no symbol stands for. */
  symbolOf(label: string, backward: boolean): number;
}

/** The class of every label that no expression mentions. */
export const OTHER_LABELS = 0;

/**
 * The symbols of some expressions. Labels that no step tells apart form one class, so a predicate
 * over many labels costs one symbol. A symbol is a class or, if any step is inverse,
 * 2 × class + 1 for backwards and 2 × class for forwards.
 */
export class Alphabet implements EdgeSymbols {
  readonly twoWay: boolean;
  /** The labels of each class. That of `OTHER_LABELS` is empty. */
  readonly classes: readonly (readonly string[])[];
  readonly #predicates: Predicates;
  readonly #classOf = new Map<string, number>();
  readonly #classesOfSet = new Map<string, readonly number[]>();

  constructor(paths: Iterable<Path>, predicates: Predicates = NO_PREDICATES) {
    this.#predicates = predicates;
    const singles = new Set<string>();
    const sets = new Map<string, LabelSet>();
    let twoWay = false;
    for (const path of paths) {
      forEachStep(path, (step, backward) => {
        twoWay ||= backward;
        if (step.kind === 'label') singles.add(step.label);
        else if (!sets.has(printPath(step)))
          sets.set(printPath(step), labelsOfStep(step, predicates));
      });
    }
    this.twoWay = twoWay;
    this.classes = partition(singles, sets.values());
    for (const [index, labels] of this.classes.entries()) {
      for (const label of labels) this.#classOf.set(label, index);
    }
  }

  get symbolCount(): number {
    return this.classes.length * (this.twoWay ? 2 : 1);
  }

  get namedLabels(): readonly string[] {
    return [...this.#classOf.keys()];
  }

  symbolOf(label: string, backward: boolean): number {
    return backward && !this.twoWay ? -1 : this.symbolOfClass(this.classOf(label), backward);
  }

  classOf(label: string): number {
    return this.#classOf.get(label) ?? OTHER_LABELS;
  }

  /** One label of a class. For the labels that no expression mentions, it makes one up. */
  labelOf(labelClass: number): string {
    if (labelClass !== OTHER_LABELS) return this.classes[labelClass][0];
    let label = 'other';
    for (let count = 2; this.classOf(label) !== OTHER_LABELS; count++) label = `other${count}`;
    return label;
  }

  symbolOfClass(labelClass: number, backward: boolean): number {
    return this.twoWay ? 2 * labelClass + Number(backward) : labelClass;
  }

  classOfSymbol(symbol: number): number {
    return this.twoWay ? symbol >> 1 : symbol;
  }

  isBackward(symbol: number): boolean {
    return this.twoWay && (symbol & 1) === 1;
  }

  /** The classes that hold a label that the step matches. */
  classesOf(step: Step): readonly number[] {
    if (step.kind === 'label') return [this.classOf(step.label)];
    const key = printPath(step);
    let classes = this.#classesOfSet.get(key);
    if (!classes) {
      classes = this.#classesMeeting(labelsOfStep(step, this.#predicates));
      this.#classesOfSet.set(key, classes);
    }
    return classes;
  }

  #classesMeeting({ labels, complement }: LabelSet): number[] {
    const listed = new Uint32Array(this.classes.length);
    for (const label of labels) listed[this.classOf(label)]++;
    const meets = (index: number): boolean =>
      complement
        ? index === OTHER_LABELS || listed[index] < this.classes[index].length
        : listed[index] > 0;
    return [...this.classes.keys()].filter(meets);
  }
}

/** The coarsest classes in which each single label stands alone and no set splits a class. */
function partition(singles: ReadonlySet<string>, sets: Iterable<LabelSet>): string[][] {
  const blockOf = new Map<string, number>();
  let blockCount = 1;
  for (const label of singles) blockOf.set(label, blockCount++);
  for (const { labels } of sets) {
    const splitOff = new Map<number, number>();
    for (const label of labels) {
      const block = blockOf.get(label) ?? OTHER_LABELS;
      if (!splitOff.has(block)) splitOff.set(block, blockCount++);
      blockOf.set(label, splitOff.get(block) as number);
    }
  }
  const members = new Map<number, string[]>([[OTHER_LABELS, []]]);
  for (const [label, block] of blockOf) {
    if (!members.has(block)) members.set(block, []);
    members.get(block)?.push(label);
  }
  return [...members.values()];
}

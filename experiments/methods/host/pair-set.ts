import type { Pair } from '../../../src/evaluation/answers.js';
import { NamedPairDigest } from '../../measure/digest.js';
import type { Signature } from '../protocol.js';

/**
 * A set of pairs of names that can hold hundreds of millions. A source's targets are a list of
 * numbers while they are few, and a bitmap once that is smaller.
 */
export class PairSet {
  readonly #ids = new Map<string, number>();
  readonly #names: string[] = [];
  readonly #rows = new Map<number, Row>();

  add(source: string, target: string): void {
    const id = this.#idOf(source);
    let row = this.#rows.get(id);
    if (!row) {
      row = new Row();
      this.#rows.set(id, row);
    }
    row.add(this.#idOf(target), this.#names.length);
  }

  /** Sources and targets in turn. */
  addAll(ends: readonly string[]): void {
    for (let at = 0; at < ends.length; at += 2) this.add(ends[at], ends[at + 1]);
  }

  signature(): Signature {
    const digest = new NamedPairDigest();
    let answers = 0;
    for (const [source, row] of this.#rows) {
      for (const target of row.targets()) {
        digest.add(this.#names[source], this.#names[target]);
        answers++;
      }
    }
    return { answers, digest: digest.toString() };
  }

  /** Some pair of this set that the other lacks. */
  firstOutside(other: PairSet): Pair | undefined {
    const theirIds = this.#names.map((name) => other.#ids.get(name) ?? -1);
    for (const [source, row] of this.#rows) {
      const theirs = new Set(other.#rows.get(theirIds[source])?.targets());
      const target = row.targets().find((target) => !theirs.has(theirIds[target]));
      if (target !== undefined) return [this.#names[source], this.#names[target]];
    }
    return undefined;
  }

  #idOf(name: string): number {
    let id = this.#ids.get(name);
    if (id === undefined) {
      id = this.#names.push(name) - 1;
      this.#ids.set(name, id);
    }
    return id;
  }
}

class Row {
  #words = new Uint32Array(4);
  /** How many words hold a target, perhaps with repeats. Undefined once they are a bitmap. */
  #listed: number | undefined = 0;

  /** Every target is below `bound`. */
  add(target: number, bound: number): void {
    if (this.#listed === this.#words.length) this.#rebuild(bound);
    else if (this.#listed === undefined && target >>> 5 >= this.#words.length) this.#rebuild(bound);
    this.#put(target);
  }

  /** Each target once. */
  targets(): number[] {
    if (this.#listed !== undefined) return [...new Set(this.#words.subarray(0, this.#listed))];
    const targets: number[] = [];
    for (const [index, word] of this.#words.entries()) {
      for (let bits = word | 0; bits !== 0; bits &= bits - 1) {
        targets.push(32 * index + 31 - Math.clz32(bits & -bits));
      }
    }
    return targets;
  }

  /** Drops the repeats, and takes the smaller form with room to double. */
  #rebuild(bound: number): void {
    const targets = this.targets();
    const bitmapWords = Math.ceil(bound / 32);
    this.#listed = targets.length < bitmapWords ? 0 : undefined;
    this.#words = new Uint32Array(2 * Math.min(targets.length, bitmapWords));
    for (const target of targets) this.#put(target);
  }

  #put(target: number): void {
    if (this.#listed === undefined) this.#words[target >>> 5] |= 1 << target;
    else this.#words[this.#listed++] = target;
  }
}

import { MAX_REPEAT_COUNT } from '../paths/parse.js';
import type { Path } from '../paths/path.js';
import { factorsOf, type Run, runOf, type Term, Terms } from './terms.js';

/** Sequence, union and repeat, each applying the laws of regular expressions that shorten a term. */
export class Simplifier {
  readonly terms = new Terms();

  of(path: Path): Term {
    if (path.kind === 'sequence') return this.chain(path.parts.map((part) => this.of(part)));
    if (path.kind === 'repeat') return this.repeat(this.of(path.path), path.min, path.max);
    if (path.kind !== 'union' || path.parts.length === 0) return this.terms.atom(path);
    return this.either(path.parts.map((part) => this.of(part)));
  }

  repeat(body: Term, min: number, max: number): Term {
    const { emptyWord } = this.terms;
    if (max === 0 || body === emptyWord) return emptyWord;
    if (max === 1 && (min === 1 || body.nullable)) return body;
    if (body.nullable && min > 0) return this.repeat(body, 0, max);
    const inner = runOf(body);
    // (x{a,b}){c,d} is x{ac,bd} if no count in between is skipped, as one is in (x{2})?.
    const gapless = min === max || (min + 1) * inner.min <= (min && min * inner.max) + 1;
    if (inner.body !== body && gapless && isWritable(min * inner.min, max * inner.max)) {
      return this.repeat(inner.body, min * inner.min, max * inner.max);
    }
    const starred = min === 0 && max === Infinity ? this.either(this.#underStar(body)) : body;
    return this.terms.repeat({ body: starred, min, max });
  }

  /** Options whose union has the same star: (x?|y+)* and (x?/y?)* are both (x|y)*. */
  #underStar(term: Term): Term[] {
    const { kind } = term.path;
    const opens = kind === 'union' || (kind === 'repeat' && runOf(term).min <= 1) || term.nullable;
    return opens ? term.parts.flatMap((part) => this.#underStar(part)) : [term];
  }

  chain(parts: readonly Term[]): Term {
    const factors: Term[] = [];
    for (const part of parts) for (const factor of factorsOf(part)) this.#append(factors, factor);
    return this.terms.sequence(factors);
  }

  /** Joins neighbouring runs of one body: x/x* is x+, and x/y/(x/y)* is (x/y)+. */
  #append(factors: Term[], factor: Term): void {
    const run = runOf(factor);
    const last = factors.at(-1);
    const before = last && runOf(last);
    const join = (taken: number, { body, min, max }: Run, other: Run): void => {
      if (!isWritable(min + other.min, max + other.max)) return void factors.push(factor);
      factors.length -= taken;
      this.#append(factors, this.repeat(body, min + other.min, max + other.max));
    };
    const once = { body: run.body, min: 1, max: 1 };
    const spelled = factorsOf(run.body);
    if (before?.body === run.body) join(1, run, before);
    else if (spelled.length > 1 && endsWith(factors, spelled)) join(spelled.length, run, once);
    else factors.push(factor);
  }

  either(parts: readonly Term[]): Term {
    const { emptyWord } = this.terms;
    const options = new Set<Term>();
    const add = (term: Term): void => {
      const { body, min, max } = runOf(term);
      if (term.path.kind === 'union' && term.parts.length > 0) term.parts.forEach(add);
      else if (min === 0 && max === 1) [emptyWord, body].forEach(add);
      else options.add(term);
    };
    parts.forEach(add);
    if (options.size === 1) return [...options][0];
    const optional = options.delete(emptyWord);
    const merged = this.#mergeRuns(options);
    const whole = this.terms.union(this.#factorOut(this.#factorOut(merged, 'start'), 'end'));
    return optional ? this.repeat(whole, 0, 1) : whole;
  }

  /** x|x{2,} is x+. */
  #mergeRuns(options: Iterable<Term>): Term[] {
    return [...groupBy(options, (option) => runOf(option).body)].flatMap(([body, group]) => {
      if (group.length === 1) return group;
      const ranges: [min: number, max: number][] = [];
      for (const { min, max } of group.map(runOf).sort((left, right) => left.min - right.min)) {
        const last = ranges.at(-1);
        if (last && min <= last[1] + 1) last[1] = Math.max(last[1], max);
        else ranges.push([min, max]);
      }
      return ranges.map((range) => this.repeat(body, ...range));
    });
  }

  /** x/y|x/z is x/(y|z), and the same at the other end. */
  #factorOut(options: readonly Term[], side: 'start' | 'end'): Term[] {
    const at = (term: Term, index: number): Term | undefined =>
      factorsOf(term).at(side === 'start' ? index : -1 - index);
    return [...groupBy(options, (option) => at(option, 0)).values()].flatMap((group) => {
      if (group.length === 1) return group;
      const first = factorsOf(group[0]);
      let shared = 1;
      const allAgree = (): boolean =>
        group.every((one) => at(one, shared) === at(group[0], shared));
      while (shared < first.length && allAgree()) shared++;
      const restOf = (term: Term): Term =>
        this.terms.sequence(
          side === 'start' ? factorsOf(term).slice(shared) : factorsOf(term).slice(0, -shared),
        );
      const rest = this.either(group.map(restOf));
      return this.chain(
        side === 'start' ? [...first.slice(0, shared), rest] : [rest, ...first.slice(-shared)],
      );
    });
  }
}

function isWritable(min: number, max: number): boolean {
  return (max === Infinity ? min : max) <= MAX_REPEAT_COUNT;
}

function endsWith(factors: readonly Term[], tail: readonly Term[]): boolean {
  return tail.every((term, index) => factors[factors.length - tail.length + index] === term);
}

function groupBy<Key>(terms: Iterable<Term>, keyOf: (term: Term) => Key): Map<Key, Term[]> {
  const groups = new Map<Key, Term[]>();
  for (const term of terms) {
    const key = keyOf(term);
    if (!groups.get(key)?.push(term)) groups.set(key, [term]);
  }
  return groups;
}

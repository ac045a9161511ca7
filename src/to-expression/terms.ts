import { EMPTY_WORD, type Path, repeat, sequence, union } from '../paths/path.js';
import { printPath } from '../paths/print.js';

/** A simplified expression. One `Terms` makes equal terms the same object. */
export interface Term {
  readonly id: number;
  readonly path: Path;
  /** The parts of a sequence or a union, or the body of a repeat. */
  readonly parts: readonly Term[];
  /** About the length of its text. */
  readonly size: number;
  /** The height of its tree. */
  readonly depth: number;
  /** Whether it matches the empty word. */
  readonly nullable: boolean;
}

/** `body{min,max}`. Any term is a run of itself, once. */
export interface Run {
  readonly body: Term;
  readonly min: number;
  readonly max: number;
}

export function runOf(term: Term): Run {
  const { path } = term;
  if (path.kind !== 'repeat') return { body: term, min: 1, max: 1 };
  return { body: term.parts[0], min: path.min, max: path.max };
}

export function factorsOf(term: Term): readonly Term[] {
  return term.path.kind === 'sequence' ? term.parts : [term];
}

/** Makes terms just as they are asked for, sharing equal ones. simplify.ts chooses what to ask for. */
export class Terms {
  readonly emptyWord: Term;
  /** The parts of all its terms together: a measure of its memory. */
  partCount = 0;
  readonly #known = new Map<string, Term>();

  constructor() {
    this.emptyWord = this.#intern('/', [], () => [EMPTY_WORD, 2, true]);
  }

  /** A term for one edge, which is not taken apart. */
  atom(path: Path): Term {
    const text = printPath(path);
    return this.#intern(`'${text}`, [], () => [path, text.length, false]);
  }

  sequence(parts: readonly Term[]): Term {
    if (parts.length === 1) return parts[0];
    return this.#intern(`/${idsOf(parts)}`, parts, () => [
      sequence(parts.map((part) => part.path)),
      parts.reduce((size, part) => size + part.size + (part.path.kind === 'union' ? 3 : 1), -1),
      parts.every((part) => part.nullable),
    ]);
  }

  union(options: readonly Term[]): Term {
    if (options.length === 1) return options[0];
    const parts = options.toSorted((left, right) => left.id - right.id);
    return this.#intern(`|${idsOf(parts)}`, parts, () => [
      union(parts.map((part) => part.path)),
      parts.reduce((size, part) => size + part.size + 1, -1),
      parts.some((part) => part.nullable),
    ]);
  }

  repeat({ body, min, max }: Run): Term {
    return this.#intern(`*${body.id},${min},${max}`, [body], () => {
      const isOperator = min <= 1 && (max === 1 || max === Infinity);
      const marks = (isOperator ? 1 : 3) + (body.parts.length > 0 ? 2 : 0);
      return [repeat(body.path, min, max), body.size + marks, min === 0 || body.nullable];
    });
  }

  #intern(key: string, parts: readonly Term[], make: () => [Path, number, boolean]): Term {
    let term = this.#known.get(key);
    if (!term) {
      const [path, size, nullable] = make();
      const depth = parts.reduce((deepest, part) => Math.max(deepest, part.depth + 1), 0);
      term = { id: this.#known.size, path, parts, size, depth, nullable };
      this.#known.set(key, term);
      this.partCount += 8 + parts.length;
    }
    return term;
  }
}

function idsOf(terms: readonly Term[]): string {
  return terms.map((term) => term.id).join();
}

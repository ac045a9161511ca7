/** A parsed path expression. */
export type Path =
  | Step
  /**
   * Its parts one after another. With no parts, the empty word. An `automaton` has the same words,
   * and is compiled in place of the parts, which may be exponentially larger.
   */
  | {
      readonly kind: 'sequence';
      readonly parts: readonly Path[];
      readonly automaton?: PathAutomaton;
    }
  /** Any of its parts. With no parts, nothing. */
  | { readonly kind: 'union'; readonly parts: readonly Path[] }
  /** `*`, `+`, `?` and `{m,n}`. `max` may be `Infinity`. */
  | { readonly kind: 'repeat'; readonly path: Path; readonly min: number; readonly max: number }
  | { readonly kind: 'inverse'; readonly path: Path };

/** An expression that matches one edge. */
export type Step =
  | { readonly kind: 'label'; readonly label: string }
  /** Any label but these: `!(a|b)`. With none, `_`. */
  | { readonly kind: 'except'; readonly labels: readonly string[] }
  /** A label that satisfies a formula: `[city & !rome]`. */
  | { readonly kind: 'test'; readonly formula: Formula };

/** A condition on a label. A name is a predicate if one is defined, and otherwise that label. */
export type Formula =
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'not'; readonly formula: Formula }
  | { readonly kind: 'and' | 'or'; readonly parts: readonly Formula[] };

/** An automaton whose moves are labelled with expressions. It starts in state 0. */
export interface PathAutomaton {
  readonly accepting: readonly boolean[];
  readonly moves: readonly (readonly [from: number, path: Path, to: number])[];
}

/** Counts brackets and stacked operators. It is what makes recursion over a `Path` safe. */
export const MAX_NESTING = 1000;

export const EMPTY_WORD: Path = { kind: 'sequence', parts: [] };
export const NOTHING: Path = { kind: 'union', parts: [] };

export function label(name: string): Step {
  return { kind: 'label', label: name };
}

export function sequence(parts: readonly Path[]): Path {
  return parts.length === 1 ? parts[0] : { kind: 'sequence', parts };
}

export function union(parts: readonly Path[]): Path {
  return parts.length === 1 ? parts[0] : { kind: 'union', parts };
}

export function repeat(path: Path, min: number, max: number): Path {
  return { kind: 'repeat', path, min, max };
}

export function inverse(path: Path): Path {
  return { kind: 'inverse', path };
}

export function hasEmptyWord(path: Path): boolean {
  switch (path.kind) {
    case 'sequence':
      return path.parts.every(hasEmptyWord);
    case 'union':
      return path.parts.some(hasEmptyWord);
    case 'repeat':
      return path.min === 0 || hasEmptyWord(path.path);
    case 'inverse':
      return hasEmptyWord(path.path);
    default:
      return false;
  }
}

/** Visits every step, saying whether it walks its edge backwards. */
export function forEachStep(
  path: Path,
  visit: (step: Step, backward: boolean) => void,
  backward = false,
): void {
  if (path.kind === 'sequence' && path.automaton) {
    for (const [, move] of path.automaton.moves) forEachStep(move, visit, backward);
    return;
  }
  switch (path.kind) {
    case 'sequence':
    case 'union':
      for (const part of path.parts) forEachStep(part, visit, backward);
      break;
    case 'repeat':
      forEachStep(path.path, visit, backward);
      break;
    case 'inverse':
      forEachStep(path.path, visit, !backward);
      break;
    default:
      visit(path, backward);
  }
}

/** The expression with each step replaced. A part that is used in several places stays shared. */
export function mapSteps(whole: Path, replace: (step: Step) => Path): Path {
  const done = new Map<Path, Path>();
  function map(path: Path): Path {
    const known = done.get(path);
    if (known) return known;
    let result: Path;
    if (path.kind === 'repeat' || path.kind === 'inverse') {
      result = { ...path, path: map(path.path) };
    } else if (path.kind === 'sequence' && path.automaton) {
      const moves = path.automaton.moves.map(([from, move, to]) => [from, map(move), to] as const);
      result = { ...path, parts: path.parts.map(map), automaton: { ...path.automaton, moves } };
    } else if (path.kind === 'sequence' || path.kind === 'union') {
      result = { kind: path.kind, parts: path.parts.map(map) };
    } else {
      result = replace(path as Step);
    }
    done.set(path, result);
    return result;
  }
  return map(whole);
}

export function namesIn(formula: Formula): string[] {
  if (formula.kind === 'name') return [formula.name];
  return formula.kind === 'not' ? namesIn(formula.formula) : formula.parts.flatMap(namesIn);
}

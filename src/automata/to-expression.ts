import { EMPTY_WORD, NOTHING, type Path, repeat, sequence, union } from '../paths/path.js';

/** An automaton whose moves are labelled with expressions. It starts in state 0. */
export interface PathAutomaton {
  readonly accepting: readonly boolean[];
  readonly moves: readonly (readonly [from: number, path: Path, to: number])[];
}

/** An expression for an automaton's words, by state elimination, least connected state first. */
export function toExpression({ accepting, moves }: PathAutomaton): Path {
  const entry = accepting.length;
  const exit = entry + 1;
  const out = Array.from({ length: exit + 1 }, () => new Map<number, Path>());
  const into = Array.from({ length: exit + 1 }, () => new Set<number>());
  const add = (from: number, path: Path, to: number): void => {
    const known = out[from].get(to);
    out[from].set(to, known ? either(known, path) : path);
    into[to].add(from);
  };
  add(entry, EMPTY_WORD, 0);
  for (const move of moves) add(...move);
  for (const [state, accepts] of accepting.entries()) if (accepts) add(state, EMPTY_WORD, exit);

  const left = new Set(accepting.keys());
  const cost = (state: number): number => into[state].size * out[state].size;
  while (left.size > 0) {
    const state = [...left].reduce((best, other) => (cost(other) < cost(best) ? other : best));
    left.delete(state);
    const loop = out[state].get(state);
    const middle = loop ? repeat(loop, 0, Infinity) : EMPTY_WORD;
    out[state].delete(state);
    into[state].delete(state);
    for (const from of into[state]) {
      const before = out[from].get(state) as Path;
      out[from].delete(state);
      for (const [to, after] of out[state]) add(from, chain([before, middle, after]), to);
    }
    for (const to of out[state].keys()) into[to].delete(state);
  }
  return out[entry].get(exit) ?? NOTHING;
}

function chain(parts: readonly Path[]): Path {
  return sequence(parts.flatMap((part) => (part.kind === 'sequence' ? part.parts : [part])));
}

function either(left: Path, right: Path): Path {
  return union([left, right].flatMap((part) => (part.kind === 'union' ? part.parts : [part])));
}

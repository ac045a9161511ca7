import type { Alphabet } from '../automata/alphabet.js';
import type { Path } from '../paths/path.js';

/** The shortest and the longest word of a language that has any. NaN where they are not known. */
type Lengths = readonly [shortest: number, longest: number];

/**
 * States that every DFA for an expression's words must have, found without expanding its counts. No
 * state repeats along a shortest word, nor along any word of a finite language.
 */
export function statesForLength(path: Path, alphabet: Alphabet): number {
  const [shortest, longest] = lengthsOf(path, alphabet) ?? [0, 0];
  return 1 + ((longest === Infinity ? shortest : longest) || 0);
}

function lengthsOf(path: Path, alphabet: Alphabet): Lengths | undefined {
  switch (path.kind) {
    case 'sequence': {
      if (path.automaton) return [NaN, NaN];
      let [shortest, longest] = [0, 0];
      for (const part of path.parts) {
        const lengths = lengthsOf(part, alphabet);
        if (!lengths) return undefined;
        shortest += lengths[0];
        longest += lengths[1];
      }
      return [shortest, longest];
    }
    case 'union':
      return path.parts
        .map((part) => lengthsOf(part, alphabet))
        .reduce(
          (one, other) =>
            one && other
              ? [Math.min(one[0], other[0]), Math.max(one[1], other[1])]
              : (one ?? other),
          undefined,
        );
    case 'repeat': {
      const body = path.max > 0 ? lengthsOf(path.path, alphabet) : undefined;
      if (!body) return path.min === 0 ? [0, 0] : undefined;
      return [path.min * body[0], body[1] === 0 ? 0 : path.max * body[1]];
    }
    case 'inverse':
      return lengthsOf(path.path, alphabet);
    default:
      return alphabet.classesOf(path).length > 0 ? [1, 1] : undefined;
  }
}

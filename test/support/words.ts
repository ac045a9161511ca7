// Words are lists of labels, where `^a` is a backward edge. Nothing here uses an automaton.
import fc from 'fast-check';
import { parsePath } from '../../src/index.js';
import { inverse, label, mapSteps, sequence, union } from '../../src/paths/path.js';
import { satisfies } from './reference.js';

export const pathOfWord = (word) =>
  sequence(word.map((step) => (step[0] === '^' ? inverse(label(step.slice(1))) : label(step))));

const invert = (word) =>
  word.toReversed().map((step) => (step[0] === '^' ? step.slice(1) : `^${step}`));

/** The expression with `^a` as a label like any other, so that it cannot walk back. */
function oneWay(path, backward = false) {
  if (path.kind === 'inverse') return oneWay(path.path, !backward);
  if (path.kind === 'repeat') return { ...path, path: oneWay(path.path, backward) };
  if (path.kind === 'label') return label(backward ? `~${path.label}` : path.label);
  if (!path.parts) return path;
  const parts = path.parts.map((part) => oneWay(part, backward));
  return { ...path, parts: backward ? parts.toReversed() : parts };
}

/** Is the word in the expression's language? Null is the empty language. */
export function spells(expression, word, predicates = {}) {
  if (expression === null) return false;
  const path = typeof expression === 'string' ? parsePath(expression) : expression;
  const letters = word.map((step) => step.replace('^', '~'));
  return satisfies(oneWay(path), letters, predicates);
}

/** Views v1, v2, … with a few short words each, listed in `words`, so expansions can be listed too. */
export function finiteViews(letters, { most = 3, minLength = 0 } = {}) {
  const word = fc.array(fc.constantFrom(...letters), { minLength, maxLength: 2 });
  const language = fc.array(word, { minLength: 1, maxLength: 2 });
  return fc.array(language, { minLength: 1, maxLength: most }).map((languages) =>
    languages.map((words, index) => ({
      name: `v${index + 1}`,
      path: union(words.map(pathOfWord)),
      assumption: 'sound',
      words,
    })),
  );
}

/** Every word of labels that a word of view names and labels stands for. */
export function expansions(word, views) {
  return word.reduce(
    (starts, step) => {
      const view = views.find(({ name }) => name === step.replace('^', ''));
      const words = view?.words.map((one) => (step[0] === '^' ? invert(one) : one)) ?? [[step]];
      return starts.flatMap((start) => words.map((one) => [...start, ...one]));
    },
    [[]],
  );
}

/** A rewriting's expression with the views' definitions put in. */
export function expand(expression, views) {
  const definition = (step) => views.find(({ name }) => name === step.label)?.path ?? step;
  return expression === null ? union([]) : mapSteps(parsePath(expression), definition);
}

/** The words that `word` can be rewritten to through words of at most `longest` labels. */
export function descendants(word, constraints, longest) {
  const rules = constraints.flatMap(({ left, relation, right }) =>
    relation === '='
      ? [
          [left, right],
          [right, left],
        ]
      : [[left, right]],
  );
  const found = new Map([[word.join(), word]]);
  for (const known of found.values()) {
    for (const [left, right] of rules) {
      for (let at = 0; at < known.length; at++) {
        if (left.some((step, index) => known[at + index] !== step)) continue;
        const next = known.toSpliced(at, left.length, ...right);
        if (next.length <= longest) found.set(next.join(), next);
      }
    }
  }
  return [...found.values()];
}

export function constraintLists(letters, { most = 3, longestLeft = 3, longestRight = 3 } = {}) {
  const side = (maxLength) => fc.array(fc.constantFrom(...letters), { minLength: 1, maxLength });
  const one = fc.record({
    left: side(longestLeft),
    relation: fc.constant('<='),
    right: side(longestRight),
  });
  return fc.array(one, { minLength: 1, maxLength: most });
}

/** `R1/R2/…` and the like. */
export const chain = (letter, first, last) =>
  Array.from({ length: last - first + 1 }, (_, index) => letter + (first + index)).join('/');

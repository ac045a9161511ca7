// Slow, obvious twins of the reasoning about constraints. They use no automaton. Here a constraint
// is `{ left, right }`, two paths, and `words`, some or all of the words of the right side.
import fc from 'fast-check';
import { printPath } from '../../src/index.js';
import { label, union } from '../../src/paths/path.js';
import { paths } from '../support/arbitraries.js';
import { nodesOf, reach, satisfies, wordsUpTo } from '../support/reference.js';
import { pathOfWord } from '../support/words.js';

export const textOf = (constraints) =>
  constraints.map(({ left, right }) => `${printPath(left)} <= ${printPath(right)}`).join('\n');

export const joins = (edges, path, [source, target]) =>
  reach(edges, path, new Set([source])).has(target);

/** Every pair that a left side joins and its right side does not. */
export function* violationsOf(edges, constraints) {
  for (const constraint of constraints) {
    for (const from of nodesOf(edges)) {
      const ends = reach(edges, constraint.left, new Set([from]));
      if (ends.size === 0) continue;
      const allowed = reach(edges, constraint.right, new Set([from]));
      for (const to of ends) if (!allowed.has(to)) yield { from, to, constraint };
    }
  }
}

export const firstViolation = (edges, constraints) => violationsOf(edges, constraints).next().value;

const edgesAlong = (word, nodes) => word.map((step, at) => [nodes[at], step, nodes[at + 1]]);

export const edgesOfWord = (word) => edgesAlong(word, [...Array(word.length + 1).keys()]);

/** A graph on the same nodes that has these edges and satisfies the constraints. */
export function repaired(edges, constraints, picks) {
  const nodes = nodesOf(edges);
  let turn = 0;
  const pick = (items) => items[picks[turn++ % picks.length] % items.length];
  const graph = [...edges];
  for (let bad = firstViolation(graph, constraints); bad; ) {
    const word = pick(bad.constraint.words.filter(({ length }) => length > 0));
    graph.push(...edgesAlong(word, [bad.from, ...word.slice(1).map(() => pick(nodes)), bad.to]));
    bad = firstViolation(graph, constraints);
  }
  return graph;
}

export const pickLists = fc.array(fc.nat(59), { minLength: 7, maxLength: 7 });

/** Tries every way to mend the graph by new paths. The constraints must be sure to end that. */
export function joinsInEveryCase(edges, constraints, query, pair) {
  if (joins(edges, query, pair)) return true;
  const bad = firstViolation(edges, constraints);
  if (!bad) return false;
  return bad.constraint.words.every((word) => {
    const inner = word.slice(1).map((_, at) => `${edges.length}.${at}`);
    const path = edgesAlong(word, [bad.from, ...inner, bad.to]);
    return joinsInEveryCase([...edges, ...path], constraints, query, pair);
  });
}

/** Can a word be rewritten into the query, through words of at most `longest` labels? */
export function rewritesInto(start, query, constraints, longest) {
  const found = new Map([[start.join(), start]]);
  for (const word of found.values()) {
    if (satisfies(query, word)) return true;
    const edges = edgesOfWord(word);
    for (const { left, words } of constraints) {
      for (let from = 0; from <= word.length; from++) {
        for (const to of reach(edges, left, new Set([from]))) {
          const next = word.toSpliced(from, to - from, ...words[0]);
          if (next.length <= longest) found.set(next.join(), next);
        }
      }
    }
  }
  return false;
}

const wordsOver = (labels, minLength, maxLength) =>
  fc.array(fc.constantFrom(...labels), { minLength, maxLength });

/** Expressions with a short word that is not empty, as a side must have a word of some length. */
const sides = (labels, options = {}) =>
  paths({ labels, depth: 2, ...options })
    .map((path) => ({ path, words: wordsUpTo(labels, 2).filter((word) => satisfies(path, word)) }))
    .filter(({ words }) => words.some(({ length }) => length > 0));

const withRight = ([{ path }, words]) => ({
  left: path,
  right: union(words.map(pathOfWord)),
  words,
});

/** Any expression on the left, and one word on the right. */
export function rules(labels, longestRight) {
  const right = wordsOver(labels, 1, longestRight).map((word) => [word]);
  return fc.tuple(sides(labels), right).map(withRight);
}

/** Any expressions, with `_` and `!a` among them. */
export function anyConstraints(labels) {
  const side = sides(labels, { open: true, depth: 1 });
  const free = fc
    .tuple(fc.oneof(side, sides(labels)), side)
    .map(([left, { path, words }]) => ({ left: left.path, right: path, words }));
  return fc.array(fc.oneof(free, free, rules(labels, 2)), { minLength: 1, maxLength: 2 });
}

/** Choices that lead from a to b, and from both to c and d, so that mending ends. */
export function layeredChoices() {
  const choices = (labels) => fc.array(wordsOver(labels, 1, 2), { minLength: 1, maxLength: 2 });
  const lower = wordsOver([...'ab'], 1, 2).map((word) => ({ path: pathOfWord(word) }));
  const one = fc.oneof(
    fc.tuple(fc.constant({ path: label('a') }), choices([...'bcd'])),
    fc.tuple(lower, choices([...'cd'])),
  );
  return fc.array(one.map(withRight), { minLength: 1, maxLength: 3 });
}

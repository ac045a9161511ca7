import { expect, test } from 'vitest';
import { certainAnswers } from '../../src/index.js';
import { graphOf, shown } from './instances.js';

test.each([
  ['within', 'v = part/part', 'x v y', 'part+ <= within', 'open', 'x y'],
  ['a/b/b', 'v = a', 'x v y', 'a <= a/b', 'open', 'x y'],
  ['p+', 'v = p/p', 'x v y', 'p/p <= p', 'open', 'x y'],
  // The constraint and the cases of the view are both needed.
  ['e/c|b/d', 'v = a|b\nc = c\nd = d', 'x v y, y c z, y d z', 'a <= e', 'open', 'x z'],
  ['b', 'v = a|b\nexact w = c', 'x v y', 'a <= c', 'open', 'x y'],
  ['a', 'v = a\nexact w = c', 'x v y', 'a <= c', 'open', 'inconsistent'],
  ['b/d|c/d', 'v = a\nw = d', 'x v y, y w z', 'a <= b|c', 'closed', 'x z'],
  ['b/d', 'v = a\nw = d', 'x v y, y w z', 'a <= b|c', 'closed', ''],
])('%s from %j on %s, with %s', async (query, views, edges, constraints, domain, expected) => {
  const decision = await certainAnswers(graphOf(edges), views, query, { constraints, domain });
  expect(shown(decision)).toBe(expected);
});

test.each([
  ['v = a', 'a <= b|c', 'a <= b|c (constraints:1) leaves a choice'],
  ['v = a', 'a/b/c <= b', 'a/b/c <= b (constraints:1) overlaps itself'],
  ['exact v = a', 'a <= b/c', 'a <= b/c (constraints:1) can call for new nodes, and view v is'],
])('the open domain refuses %j with %s', (views, constraints, message) =>
  expect(
    certainAnswers(graphOf('x v y'), views, 'b', { constraints, searchSteps: 10_000 }),
  ).rejects.toThrow(message),
);

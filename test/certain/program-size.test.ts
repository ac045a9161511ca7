import { expect, test } from 'vitest';
import { certainAnswers, Graph, parsePath, parseViews } from '../../src/index.js';
import { planOf, problemOf } from './properties/narrowing.js';

const chain = (length) =>
  Array.from({ length }, (_, at) => [
    [`x${at}`, 'v', `x${at + 1}`],
    [`m${at}`, 'w', `x${at + 1}`],
  ]).flat();

test.each([
  ['a complete view on one step', 'v = a/c\nexact w = c'],
  ['an exact view that accepts after each step', 'exact v = a/(b|c)*\nw = c'],
])('%s keeps the program linear', (_, definitions) => {
  const [views, query] = [parseViews(definitions), parsePath('a')];
  const sizeAt = (length) => {
    const plan = planOf(problemOf({ viewEdges: chain(length), views, query, domain: 'closed' }));
    return plan.sizeOf(plan.whole);
  };
  expect(sizeAt(200)).toBe(10 * sizeAt(20));
});

test('a program that cannot fit is refused before it is written', async () => {
  const options = { domain: 'closed', memoryBytes: 2 ** 20, constraints: 'a <= b/b/b' };
  const { limit } = await certainAnswers(Graph.from(chain(40)), 'v = a\nw = c', 'b', options);
  expect(limit.message).toMatch(/^the solver, with some [\d,]+ rules, needs more than the memory/);
});

import { expect, test } from 'vitest';
import { Budget } from '../../src/budget.js';
import { parsePath, rewrite } from '../../src/index.js';
import { toExpression } from '../../src/to-expression/state-elimination.js';
import { minimalDfa, throughMinimalDfa } from './round-trip.js';

test.each(['(a|b){0,3000}', 'a{10000}'])(
  '%s comes back from its minimal DFA as it was written',
  (text) => {
    expect(throughMinimalDfa(text)).toBe(text);
  },
);

test('a count past what the parser reads is split', () => {
  const text = throughMinimalDfa('a{10000}/a{5}');
  expect(minimalDfa(parsePath(text)).stateCount).toBe(10_007);
});

test('an expression that outgrows the parser is a size limit', () => {
  expect(() => throughMinimalDfa('(a|b)*/a/(a|b){9}')).toThrow(
    expect.objectContaining({ limit: 'size' }),
  );
});

test('a long optional count is printed without determinising its reverse', () => {
  const rewriting = rewrite('v = a', 'a{0,9999}', { memoryBytes: 2 ** 27 });
  expect(rewriting.expression()).toBe('v{0,9999}');
});

/** Label i leads to state i from each state that `joins` names: the tangle that factors best. */
function tangle(count, joins = (_from, _to) => true) {
  const states = [...Array(count).keys()];
  const moves = states.flatMap((from) =>
    states.filter((to) => joins(from, to)).map((to) => [from, parsePath(`l${to}`), to]),
  );
  return { accepting: states.map(() => true), moves };
}

test('a dense tangle is refused before any work, and one far smaller is too large already', () => {
  const tooLarge = expect.objectContaining({ limit: 'size' });
  expect(() => toExpression(tangle(20))).toThrow(tooLarge);
  const small = new Budget({ memoryBytes: 2 ** 16 });
  expect(() => toExpression(tangle(40), small, { isMinimal: true })).toThrow(tooLarge);
  expect(() => toExpression(tangle(40), small)).toThrow(
    expect.objectContaining({ limit: 'memory' }),
  );
});

test('many moves that form no cycle are no tangle', () => {
  const dense = tangle(70, (from, to) => from < to);
  expect(toExpression(dense, new Budget(), { isMinimal: true })).toEqual(toExpression(dense));
});

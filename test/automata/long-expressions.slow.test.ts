import { expect, test } from 'vitest';
import { parsePath, rewrite } from '../../src/index.js';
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

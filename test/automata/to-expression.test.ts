import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parsePath, printPath } from '../../src/index.js';
import { Simplifier } from '../../src/to-expression/simplify.js';
import { toExpression } from '../../src/to-expression/state-elimination.js';
import { paths } from '../support/arbitraries.js';
import { runs } from '../support/property-runs.js';
import { reach, satisfies, wordsUpTo } from '../support/reference.js';
import { minimalDfa, throughMinimalDfa } from './round-trip.js';

test('simplifying keeps the language', () => {
  fc.assert(
    fc.property(paths({ labels: ['a', 'b'], depth: 4 }), (path) => {
      expect(minimalDfa(new Simplifier().of(path).path)).toEqual(minimalDfa(path));
    }),
    runs(100),
  );
});

test('the expression matches the words that lead to an accepting state', () => {
  const state = fc.nat(4);
  const moves = fc.array(fc.tuple(state, paths({ labels: ['a', 'b'], depth: 1 }), state));
  const accepting = fc.array(fc.boolean(), { minLength: 5, maxLength: 5 });
  fc.assert(
    fc.property(fc.record({ accepting, moves }), (automaton) => {
      const expression = parsePath(printPath(toExpression(automaton)));
      for (const word of wordsUpTo(['a', 'b'], 4)) {
        const edges = word.map((name, index) => [index, name, index + 1]);
        const seen = new Map([['0 0', [0, 0]]]);
        for (const [at, node] of seen.values()) {
          for (const [, path, to] of automaton.moves.filter(([from]) => from === at)) {
            for (const end of reach(edges, path, new Set([node])))
              seen.set(`${to} ${end}`, [to, end]);
          }
        }
        const accepted = automaton.accepting.some(
          (yes, at) => yes && seen.has(`${at} ${word.length}`),
        );
        expect(satisfies(expression, word)).toBe(accepted);
      }
    }),
    runs(20),
  );
});

test.each([
  'a+',
  'a*/b?',
  '(a/b)+',
  'a/(b|c)',
  '(a|b)*/c',
  'a{3,7}',
  'a{5,}',
  '(a{2})*',
  '(a|b){0,30}',
  '()',
])('%s comes back from its minimal DFA as it was written', (text) => {
  expect(throughMinimalDfa(text)).toBe(text);
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Alphabet } from '../../src/automata/alphabet.js';
import { compile } from '../../src/automata/compile.js';
import { trim } from '../../src/automata/dfa.js';
import { forEachMove } from '../../src/automata/nfa.js';
import { satisfactionDfa } from '../../src/automata/satisfaction.js';
import { Budget } from '../../src/budget.js';
import { parsePath, printPath } from '../../src/index.js';
import { label } from '../../src/paths/path.js';
import { Simplifier } from '../../src/to-expression/simplify.js';
import { toExpression } from '../../src/to-expression/state-elimination.js';
import { paths } from '../support/arbitraries.js';
import { reach, satisfies, wordsUpTo } from '../support/reference.js';

const budget = new Budget();
const alphabet = new Alphabet([parsePath('a|b|c')]);
const minimalDfa = (path) => satisfactionDfa(compile(path, alphabet, budget), false, budget);

function throughMinimalDfa(text) {
  const nfa = trim(minimalDfa(parsePath(text)), budget);
  const moves = [];
  forEachMove(nfa, (from, symbol, to) =>
    moves.push([from, label(alphabet.classes[symbol][0]), to]),
  );
  return printPath(toExpression({ accepting: nfa.accepting, moves }));
}

test('simplifying keeps the language', () => {
  fc.assert(
    fc.property(paths({ labels: ['a', 'b'], depth: 4 }), (path) => {
      expect(minimalDfa(new Simplifier().of(path).path)).toEqual(minimalDfa(path));
    }),
    { numRuns: 1000 },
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
  '(a|b){0,3000}',
  'a{10000}',
  '()',
])('%s comes back from its minimal DFA as it was written', (text) => {
  expect(throughMinimalDfa(text)).toBe(text);
});

test('a count past what the parser reads is split', () => {
  const text = throughMinimalDfa('a{10000}/a{5}');
  expect(minimalDfa(parsePath(text)).stateCount).toBe(10_007);
});

test('an expression that outgrows the parser is a size limit', () => {
  expect(() => throughMinimalDfa('(a|b)*/a/(a|b){9}')).toThrow(
    expect.objectContaining({ limit: 'size' }),
  );
});

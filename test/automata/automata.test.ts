import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Alphabet } from '../../src/automata/alphabet.js';
import { compile } from '../../src/automata/compile.js';
import { determinize } from '../../src/automata/determinize.js';
import { trim } from '../../src/automata/dfa.js';
import { minimize } from '../../src/automata/minimize.js';
import { reverseNfa, withoutEmptyWord } from '../../src/automata/nfa.js';
import { Budget } from '../../src/budget.js';
import { parsePath } from '../../src/paths/parse.js';
import { EMPTY_WORD, inverse, type Path, repeat, sequence, union } from '../../src/paths/path.js';
import { LABELS, paths } from '../support/arbitraries.js';
import { runs } from '../support/property-runs.js';
import { dfaAccepts, nfaAccepts, satisfies, wordsUpTo } from '../support/reference.js';

const WORDS = wordsUpTo([...LABELS, 'unmentioned'], 3);

function automataOf(path) {
  const budget = new Budget();
  const alphabet = new Alphabet([path]);
  const nfa = compile(path, alphabet, budget);
  const dfa = determinize(nfa, 'testing', budget);
  return { budget, alphabet, nfa, dfa, minimal: minimize(dfa, budget) };
}

/** Moore's algorithm: refine by successors' classes until nothing changes. */
function countDistinguishable({ stateCount, symbolCount, next, accepting }) {
  let classes = [...accepting];
  for (let round = 0; round < stateCount; round++) {
    const rows = classes.map((own, state) => {
      const row = next.slice(state * symbolCount, (state + 1) * symbolCount);
      return `${own}:${row.map((to) => classes[to])}`;
    });
    classes = rows.map((row) => rows.indexOf(row));
  }
  return new Set(classes).size;
}

test('every form of an automaton has the words of its expression', () => {
  fc.assert(
    fc.property(paths({ open: true }), (path) => {
      const { budget, alphabet, nfa, dfa, minimal } = automataOf(path);
      const reversed = reverseNfa(nfa, budget);
      const nonEmpty = withoutEmptyWord(nfa, budget);
      const trimmed = trim(minimal, budget);
      for (const word of WORDS) {
        const symbols = word.map((label) => alphabet.symbolOf(label, false));
        const wanted = satisfies(path, word);
        expect([
          nfaAccepts(nfa, symbols),
          dfaAccepts(dfa, symbols),
          dfaAccepts(minimal, symbols),
          nfaAccepts(trimmed, symbols),
          nfaAccepts(reversed, symbols.toReversed()),
          nfaAccepts(nonEmpty, symbols),
        ]).toEqual([wanted, wanted, wanted, wanted, wanted, wanted && word.length > 0]);
      }
    }),
    runs(20),
  );
});

test("Hopcroft's algorithm leaves as many states as Moore's tells apart", () => {
  fc.assert(
    fc.property(paths({ depth: 4 }), (path) => {
      const { dfa, minimal } = automataOf(path);
      fc.pre(dfa.stateCount < 80);
      expect(minimal.stateCount).toBe(countDistinguishable(dfa));
    }),
    runs(30),
  );
});

test('the n-th letter from the end takes 2^n states, and a trap', () => {
  expect(automataOf(parsePath('(a|b)*/a/(a|b){9}')).minimal.stateCount).toBe(2 ** 10 + 1);
});

test('a bounded repeat has a linear number of moves', () => {
  expect(automataOf(parsePath('a{0,500}')).nfa.targets).toHaveLength(500);
});

test.each(['(a|b?){9999}', '(a*/b*){5000}', '^(a?/b?){2,5000}', '((a|b?){100}|c){50}'])(
  'a repeated body with the empty word has a linear number of moves: %s',
  (text) => {
    const path = parsePath(text);
    expect(compile(path, new Alphabet([path]), new Budget()).targets.length).toBeLessThan(100_000);
  },
);

test('a repeated body with the empty word has the words of its copies in sequence', () => {
  fc.assert(
    fc.property(paths(), fc.nat(3), fc.constantFrom(3, Infinity), (part, min, max) => {
      const body = union([part, EMPTY_WORD]);
      const copies = max === 3 ? sequence([body, body, body]) : repeat(body, 0, max);
      for (const turn of [inverse, (path: Path): Path => path]) {
        const both = [turn(repeat(body, min, max)), turn(copies)];
        const alphabet = new Alphabet(both);
        const [counted, written] = both.map((path) => compile(path, alphabet, new Budget()));
        for (const word of WORDS) {
          const symbols = word.map((label) => alphabet.symbolOf(label, turn === inverse));
          expect(nfaAccepts(counted, symbols)).toBe(nfaAccepts(written, symbols));
        }
      }
    }),
    runs(20),
  );
});

test('nested counts are refused before they are expanded', () => {
  expect(() => automataOf(parsePath('((a{9999}){9999}){9999}'))).toThrow(
    expect.objectContaining({ limit: 'memory' }),
  );
});

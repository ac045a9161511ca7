import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Alphabet } from '../../src/automata/alphabet.js';
import { compile } from '../../src/automata/compile.js';
import { acceptsWord } from '../../src/automata/runs.js';
import { Budget } from '../../src/budget.js';
import { parsePath } from '../../src/paths/parse.js';
import { inverse, repeat, sequence } from '../../src/paths/path.js';
import { paths } from '../support/arbitraries.js';
import { runs } from '../support/property-runs.js';
import { satisfies } from '../support/reference.js';

const chainOf = (length, partAt) =>
  parsePath(Array.from({ length }, (_, at) => `${partAt(at)}?`).join('/'));
const compiled = (path, limits = {}) => compile(path, new Alphabet([path]), new Budget(limits));

test.each([
  ['few', [...'abc']],
  ['many', Array.from({ length: 60 }, (_, index) => `l${index}`)],
])(
  'a chain with %s kinds of part has the words of its expression, read either way',
  (_, labels) => {
    const part = fc
      .tuple(paths({ labels, depth: 1 }), fc.constantFrom(1, 1, 1, Infinity))
      .map(([path, max]) => repeat(path, 0, max));
    const parts = fc.array(part, { minLength: 16, maxLength: 70, size: 'max' });
    const picks = fc.array(fc.array(fc.nat(999), { maxLength: 4 }), {
      minLength: 20,
      maxLength: 20,
    });
    const seen = new Set();
    fc.assert(
      fc.property(parts, picks, fc.boolean(), (list, choices, backward) => {
        const path = sequence(list);
        const read = backward ? inverse(path) : path;
        const alphabet = new Alphabet([read]);
        const nfa = compile(read, alphabet, new Budget());
        for (const choice of choices) {
          const word = choice.map((pick) => labels[pick % labels.length]);
          const symbols = word.map((label) => alphabet.symbolOf(label, backward));
          const wanted = satisfies(path, word);
          seen.add(wanted);
          expect(acceptsWord(nfa, backward ? symbols.toReversed() : symbols)).toBe(wanted);
        }
      }),
      runs(3),
    );
    expect(seen).toContain(true);
    if (labels.length > 3) expect(seen).toContain(false);
  },
);

test('a chain of few kinds reads a word just when the word fits its length', () => {
  const path = chainOf(40, (at) => 'ab'[at % 2]);
  const alphabet = new Alphabet([path]);
  const reads = (word) =>
    acceptsWord(
      compiled(path),
      Array.from(word, (label) => alphabet.symbolOf(label, false)),
    );
  const fitting = ['a'.repeat(20), 'ab'.repeat(20), 'ba'.repeat(19)];
  expect(fitting.map(reads)).toEqual([true, true, true]);
  expect(['a'.repeat(21), 'ba'.repeat(20)].map(reads)).toEqual([false, false]);
});

test('with few kinds the moves grow linearly, and with many nearly so', () => {
  expect(compiled(chainOf(1000, () => '(a|a)')).targets).toHaveLength(1000);
  const moves = (length) => compiled(chainOf(length, (at) => `l${at}`)).targets.length;
  // The textbook automaton has 16 times as many.
  expect(moves(512) / moves(128)).toBeLessThan(7);
});

test('a chain is refused just when its automaton passes the limit', () => {
  const path = chainOf(300, (at) => `l${at}`);
  expect(compiled(path, { memoryBytes: 2 ** 21 }).accepting).toContain(true);
  expect(() => compiled(path, { memoryBytes: 2 ** 18 })).toThrow(
    expect.objectContaining({ limit: 'memory' }),
  );
});

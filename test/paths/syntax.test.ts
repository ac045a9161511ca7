import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LimitError, PathSyntaxError, parsePath, printPath } from '../../src/index.js';
import { label } from '../../src/paths/path.js';
import { LABELS, paths } from '../support/arbitraries.js';
import { satisfies, wordsUpTo } from '../support/reference.js';

test.each([
  ['a|b/c*', '(a)|((b)/((c)*))'],
  ['^a*/b', '(^(a*))/b'],
  ['a · b', 'a/b'],
  ['ε', '()'],
  ['a{0,}', 'a*'],
  ['a{ 1 , }', 'a+'],
  ['!(a|^b)', '!a|^!b'],
  ['!()', '_'],
  ['<http://x/p>', '"http://x/p"'],
  ["'a\\u0020b'", '"a b"'],
  ['_hypernym/2B/foaf:knows/путь', '"_hypernym"/"2B"/"foaf:knows"/"путь"'],
  ['(a?){9999}', 'a{0,9999}'],
  ['(a*){2,9999}', 'a*'],
])('%s means %s', (text, same) => {
  expect(parsePath(text)).toEqual(parsePath(same));
});

test.each([
  ['a + b', 2, 'for a union write a|b'],
  ['a b', 2, "expected '/' or '|'"],
  ['a/(b|c', 2, 'never closed'],
  ['a)', 1, 'closes nothing'],
  ['a/', 2, 'found the end'],
  ['', 0, 'expected a label'],
  ['a{3,2}', 1, 'at least 3 but at most 2'],
  ['a{,}', 1, 'a repeat is written'],
  ['a{}', 1, 'a repeat is written'],
  ['a*1..3', 1, "Cypher's *1..3 is written {1,3} here"],
  ['(a|b)*..3/c', 5, '{1,3}'],
  ['a*0..', 1, '{0,}'],
  ['a*2', 1, '{2}'],
  ['a/"b', 2, 'never closed'],
  ['""', 0, 'cannot be empty'],
])('%j is refused with a caret at %i', (text, offset, cause) => {
  expect(() => parsePath(text)).toThrow(cause);
  expect(() => parsePath(text)).toThrow(`\n  ${text}\n  ${' '.repeat(offset)}^`);
  expect(() => parsePath(text)).toThrow(expect.objectContaining({ offset }));
});

test.each([
  ['length', (size) => 'a'.repeat(size), 1_000_000],
  ['brackets', (size) => `${'('.repeat(size)}a${')'.repeat(size)}`, 1000],
  ['stacked operators', (size) => `a*${'+'.repeat(size)}`, 1000],
  ['a count', (size) => `a{1,${size}}`, 10_000],
])('the limit on %s is where the docs say', (_, text, most) => {
  expect(printPath(parsePath(text(most)))).toContain('a');
  expect(() => parsePath(text(most + 1))).toThrow(LimitError);
});

test('printing and parsing again keeps the language', () => {
  const words = wordsUpTo([...LABELS, 'other', '^a', '^b'], 3);
  const language = (path) => words.filter((word) => satisfies(path, word));
  fc.assert(
    fc.property(paths({ open: true, twoWay: true }), (path) => {
      expect(language(parsePath(printPath(path)))).toEqual(language(path));
    }),
  );
});

test('any label survives printing', () =>
  fc.assert(
    fc.property(fc.string({ unit: 'binary', minLength: 1 }), fc.string(), (wide, ascii) => {
      for (const name of [wide, `x:${ascii}`, ascii || '_']) {
        expect(parsePath(printPath(label(name)))).toEqual(label(name));
      }
    }),
  ));

test('any text gives a tree that prints back, or a typed error', () => {
  const tokens = [...'aab_ε()()[]{}|/·*+?^!&,"\'\\<> 1\n#😀', '{2}', '{0,3}', '{99999}', '\\u00'];
  const texts = fc.oneof(
    { weight: 9, arbitrary: fc.string({ unit: fc.constantFrom(...tokens) }) },
    fc.string({ unit: 'binary' }),
  );
  const seen = new Set();
  const outcome = (text) => {
    try {
      return printPath(parsePath(text));
    } catch (error) {
      if (error instanceof PathSyntaxError || error instanceof LimitError) return error;
      throw error;
    }
  };
  fc.assert(
    fc.property(texts, (text) => {
      const printed = outcome(text);
      seen.add(printed.constructor);
      if (typeof printed === 'string') expect(outcome(printed)).toBe(printed);
    }),
    { numRuns: 10_000 },
  );
  expect(seen).toEqual(new Set([String, PathSyntaxError, LimitError]));
});

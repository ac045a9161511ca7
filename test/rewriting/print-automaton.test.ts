import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parsePredicates, rewrite } from '../../src/index.js';
import { paths } from '../support/arbitraries.js';
import { runs } from '../support/property-runs.js';
import { satisfies, wordsUpTo } from '../support/reference.js';
import { expansions, finiteViews, spells } from '../support/words.js';

/** Runs AT&T text as foma does: the identity symbol is any that no move names. */
function accepts(att, word) {
  const rows = att.split('\n').map((line) => line.split('\t'));
  const named = (name) => (rows.some((row) => row[2] === name) ? name : '@_IDENTITY_SYMBOL_@');
  const step = (states, name) =>
    rows.filter((row) => states.includes(row[0]) && row[2] === named(name)).map((row) => row[1]);
  const ends = word.reduce(step, ['0']);
  return rows.some((row) => row.length === 1 && ends.includes(row[0]));
}

test('A has the good words, B the view words with a bad expansion, and C the others', () => {
  const queries = paths({ labels: ['a', 'b'], open: true, depth: 2 });
  fc.assert(
    fc.property(queries, finiteViews(['a', 'b'], { most: 2 }), (query, views) => {
      const [a, b, c] = [...'abc'].map((name) => rewrite(views, query).printAutomaton(name, 'att'));
      const names = views.map((view) => view.name);
      for (const word of wordsUpTo(['a', 'b', 'z'], 3)) {
        expect(accepts(a, word)).toBe(satisfies(query, word));
      }
      for (const word of wordsUpTo(names, 3)) {
        const good = expansions(word, views).every((one) => satisfies(query, one));
        expect([accepts(b, word), accepts(c, word)]).toEqual([!good, good]);
      }
      const partial = rewrite(views, query, { partial: true });
      const [att, expression] = [partial.printAutomaton('c', 'att'), partial.expression()];
      const mixed = wordsUpTo(['a', 'b', 'z', ...names], 2);
      expect(mixed.filter((word) => accepts(att, word))).toEqual(
        mixed.filter((word) => spells(expression, word)),
      );
    }),
    runs(10),
  );
});

test('B keeps the trap state, and accepts there', () => {
  expect(rewrite('v = a|b', 'a').printAutomaton('b', 'att')).toBe(
    '0\t1\tv\tv\n0\t2\tv\tv\n1\t1\tv\tv\n2\t1\tv\tv\n0\n1\n',
  );
});

test('names that would break a format are quoted', () => {
  const rewriting = rewrite('"a\\tb" = x\n"@0@" = y', 'x|y');
  expect(rewriting.printAutomaton('c', 'att')).toBe(
    '0\t1\t"a\\tb"\t"a\\tb"\n0\t1\t"@0@"\t"@0@"\n1\n',
  );
  expect(rewriting.printAutomaton('c')).toContain('0 -> 1 [label="\\"a\\\\tb\\"|\\"@0@\\""];');
});

test('a drawing names a large predicate', () => {
  const predicates = parsePredicates('p = a|b|c|d|e|f|g|h');
  const dot = rewrite('v = a', '[p]', { predicates }).printAutomaton('a');
  expect(dot).toContain('[label="[p]"]');
  expect(dot).toContain('[label="[!p]"]');
});

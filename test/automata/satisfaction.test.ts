import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Alphabet } from '../../src/automata/alphabet.js';
import { compile } from '../../src/automata/compile.js';
import { satisfactionDfa } from '../../src/automata/satisfaction.js';
import { Budget } from '../../src/budget.js';
import { answer, Graph, parsePath } from '../../src/index.js';
import { METHODS } from '../../src/rewriting/methods.js';
import { paths } from '../support/arbitraries.js';
import { runs } from '../support/property-runs.js';
import { dfaAccepts, lines, satisfies, wordsUpTo } from '../support/reference.js';

const WORDS = wordsUpTo(['a', '^a', 'b', '^b'], 4);

function expectDfaOfSatisfyingWords(query) {
  const budget = new Budget();
  const alphabet = new Alphabet([query, parsePath('^a')]);
  const dfa = satisfactionDfa(compile(query, alphabet, budget), true, budget);
  const symbolOf = (step) => alphabet.symbolOf(step.replace('^', ''), step.startsWith('^'));
  expect(WORDS.filter((word) => dfaAccepts(dfa, word.map(symbolOf)))).toEqual(
    WORDS.filter((word) => satisfies(query, word)),
  );
}

test('the tables accept the words on whose path the query joins the ends', () => {
  const queries = paths({ labels: ['a', 'b'], open: true, twoWay: true });
  fc.assert(fc.property(queries, expectDfaOfSatisfyingWords), runs(20));
});

test('the same for queries that turn at almost every step', () => {
  const step = fc.constantFrom('a', '^a', 'b', '^b', '_', '^_', '_*', '^_*', '(a/^a)*', '(^b|a)?');
  const queries = fc.array(step, { minLength: 3, maxLength: 7 }).map((steps) => steps.join('/'));
  fc.assert(fc.property(queries.map(parsePath), expectDfaOfSatisfyingWords), runs(20));
});

test.each(METHODS)('%s walks view edges backwards, and back and forth', (method) => {
  const viewgraph = Graph.from([
    ['1', 'v', '2'],
    ['3', 'v', '2'],
    ['3', 'v', '4'],
  ]);
  const found = (views, query, ends = {}) =>
    lines(answer(viewgraph, views, query, { method, ...ends }));
  expect(found('v = a/^b', 'b/^a')).toEqual(['2\t1', '2\t3', '4\t3']);
  expect(found('v = a', 'a/^a/a')).toEqual(['1\t2', '1\t4', '3\t2', '3\t4']);
  expect(found('v = a', 'a/^a/a', { to: '4' })).toEqual(['1\t4', '3\t4']);
});

import { expect, test } from 'vitest';
import { contains, rewrite } from '../../src/index.js';
import { workspace } from '../support/cli.js';

const FILES = {
  'ab.txt': 'x = a\ny = b',
  'family.txt': 'v1 = a|c\nv2 = b',
  'long.txt': 'v = a/(a|b){30}/b',
  'rule.txt': 'c <= a',
  'g.tsv': '1\tx\t2\n1\tv1\t2\n',
};
const last = (n) => ['--views', 'ab.txt', '--query', `(a|b)*/a/(a|b){${n}}`];
const FAMILY = ['--views', 'family.txt', '--query', '(a|b)*/(c/((a|b|c){0,38}|(a|b|c){40,}))?'];
const ANSWER = ['answer', '--graph', 'g.tsv'];

// The number of states is in the message only if the refusal came from a bound.
test.each([
  [['rewrite', ...last(30), '--automaton', 'a'], 'determinising the query'],
  [['rewrite', ...last(22)], 'building automaton B'],
  [['rewrite', ...last(22), '--constraints', 'rule.txt'], 'building automaton B'],
  [['rewrite', '--views', 'ab.txt', '--query', '(a{9999}){800}'], 'building automaton B'],
  [['rewrite', ...FAMILY], 'building automaton C'],
  [['rewrite', '--views', 'long.txt', '--query', '(a|b)*', '--partial'], 'the partial rewriting'],
  [[...ANSWER, ...last(22)], 'building automaton B'],
  [[...ANSWER, ...FAMILY, '--method', 'dfa'], 'building automaton C'],
  [[...ANSWER, ...FAMILY, '--method', 'minimal'], 'building automaton C'],
])('%j is refused by a bound', async (args, task) => {
  expect(await workspace(FILES).call(...args)).toMatchObject({
    status: 3,
    stderr: expect.stringMatching(`${task}, with at least [\\d,]+ states, .*--memory`),
  });
});

test('subsets that blow up are no obstacle where the minimal automaton is small', () => {
  const query = '(a|b)*|(a|b)*/a/(a|b){40}';
  expect(rewrite('x = a\ny = b', query).expression()).toBe('(x|y)*');
});

test('containment turns to the end of the words, and still gives a shortest one', () => {
  const either = (most) => `(a|b){0,${most}}|(a|b)*/a/(a|b){40}|(a|b)*/b/(a|b){40}`;
  expect(contains('(a|b)*', either(40)).verdict).toBe('yes');
  expect(contains('(a|b)*', either(38)).counterexample).toHaveLength(39);
});

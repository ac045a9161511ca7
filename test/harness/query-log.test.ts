import { expect, test } from 'vitest';
import { parseQueryLog, readQueryLog } from '../../experiments/workloads/query-log.js';
import { printPath } from '../../src/paths/print.js';
import { workspace } from '../support/cli.js';

const printed = ({ path, ...rest }) => ({ query: printPath(path), ...rest });
const parse = (text) => parseQueryLog(text, 'q.txt').map(printed);

test.each([
  ['a / b', { query: 'a/b' }],
  ['<x:a> | <x:b>', { query: 'x:a|x:b' }],
  ['a / b ?', { query: 'a/b?' }],
  ['?x a / b ?y', { query: 'a/b' }],
  ['?x\ta+\t?y .', { query: 'a+' }],
  ['?x a+ ?y.', { query: 'a+' }],
  ['?x a+ ?x', { query: 'a+', sameEnds: true }],
  ['$x a+ ?x', { query: 'a+', sameEnds: true }],
  ['<x:s> a? ?y', { query: 'a?', from: '<x:s>' }],
  ['?x a <x:o#it>. # a comment', { query: 'a', to: '<x:o#it>' }],
  ['?x a Jr.', { query: 'a', to: 'Jr.' }],
  ['?x a "New York"@en', { query: 'a', to: '"New York"@en' }],
  ['<x:s> <x:p> <x:s>', { query: 'x:p', from: '<x:s>', to: '<x:s>' }],
  ['12,?x1 (<x:p>)* <x:o>', { name: '12', query: 'x:p*', to: '<x:o>' }],
  ['?x <%http://e/p>/<http://e/%41> ?y', { query: '^<http://e/p>/<http://e/%41>' }],
  ['PREFIX e: <http://e/>\ne:s e:p+ ?y', { query: '<http://e/p>+', from: '<http://e/s>' }],
])('%j is read', (line, expected) => {
  expect(parse(line)).toEqual([expected]);
});

test('every line that does not parse is named, up to five', () => {
  expect(() => parse('a\n\n(a\n?x a| ?y\r\n?x a ?y;\n3,\na b c')).toThrow(
    /^q\.txt:3: .*q\.txt:4: .*q\.txt:5: \?y; is not a variable.*q\.txt:6: .*q\.txt:7: /s,
  );
  expect(() => parse('q1,?x a ?y')).toThrow('q1,?x is not a variable');
  expect(() => parse('(\n'.repeat(8))).toThrow(/q\.txt:5: (?!.*q\.txt).*and 3 more$/s);
});

test('odd and even count the queries, and not blank lines or comments', () => {
  const { write } = workspace();
  const file = write('q.txt', '\uFEFF# A log.\na\r\n\r\nb\r\nc\r\n');
  const half = (lines) => readQueryLog(file, lines).map(({ path }) => printPath(path));
  expect([half('odd'), half('even')]).toEqual([['a', 'c'], ['b']]);
  expect(() => readQueryLog(write('one.txt', 'a'), 'even')).toThrow('no query on its even lines');
});

import { expect, test } from 'vitest';
import { Graph, materialize, parsePath, parsePredicates, parseViews } from '../../src/index.js';
import { parseQueryFile } from '../../src/paths/query-file.js';
import { printViews } from '../../src/paths/views.js';

test('a views file may have comments, any line ends, and assumptions in any case', () => {
  const text = '\ufeff# all\r\n\r\n v1=a/b # two\rEXACT "v 2" = <x:y#z>|"#"\nexact = c\n';
  expect(printViews(parseViews(text))).toBe('v1 = a/b\nexact "v 2" = <x:y#z>|"#"\nexact = c\n');
});

test.each([
  ['v = a\n\nv = b', 'v.txt:3: view v is already defined on line 1'],
  ['v = # later', 'v.txt:1: view v is empty'],
  [
    'v = a\nw = a//b',
    `v.txt:2: column 7: expected a label or '(', found "/"\n  w = a//b\n        ^`,
  ],
  ['v = C#/a', 'v.txt:1: column 6: expected an operator or the end, found "#"'],
  ['v: a', "expected '='"],
  ['# none', 'v.txt: no view is defined'],
])('the views %j are refused', (text, message) => {
  expect(() => parseViews(text, 'v.txt')).toThrow(message);
});

test('a view that matches no path is refused by name', () => {
  expect(() => materialize(Graph.from([]), 'v = a\nw = [a & b]')).toThrow('view w is empty');
});

test('a predicate may use those above it', () => {
  expect(parsePredicates('city = rome | oslo\nrest = !city | rome').get('rest')).toEqual({
    labels: new Set(['oslo']),
    complement: true,
  });
});

test.each([
  ['p = a\np = b', 'l.txt:2: predicate p is defined twice'],
  ['p = q\nq = a', 'l.txt:2: predicate q is used on line 1'],
  ['p = a/b', 'l.txt:1: column 6'],
])('the predicates %j are refused', (text, message) => {
  expect(() => parsePredicates(text, 'l.txt')).toThrow(message);
});

test('a query file may have comments and several lines', () => {
  expect(parseQueryFile('# hops\r\na/ # first\r\n  b\r\n', 'q')).toEqual(parsePath('a/b'));
  expect(() => parseQueryFile('# hops\na/\nb + c\n/d', 'q')).toThrow(
    /^q:3: column 3: .*\n {2}b \+ c\n {4}\^$/,
  );
  expect(() => parseQueryFile('# none\n', 'q')).toThrow('q: there is no expression');
});

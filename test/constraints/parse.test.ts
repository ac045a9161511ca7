import { expect, test } from 'vitest';
import { contains, InputError, parseConstraints } from '../../src/index.js';

test('reads both relations, comments, quotes and IRIs', () => {
  const text = '# facts\na/b<=a\n\n"white papers" · <http://x/p?q=1> = c # why\n';
  expect(parseConstraints(text, 'c.txt')).toEqual([
    { left: ['a', 'b'], relation: '<=', right: ['a'], source: 'c.txt:2' },
    { left: ['white papers', 'http://x/p?q=1'], relation: '=', right: ['c'], source: 'c.txt:4' },
  ]);
});

test.each([
  ['a <=', 'cannot be empty'],
  ['<= a', 'cannot be empty'],
  ['a <= ε', 'cannot be empty'],
  ['() = a', 'cannot be empty'],
  ['a = ^b', 'cannot be combined with inverse'],
  ['a >= b', 'swap the two sides'],
  ['a => b', 'swap the two sides'],
  ['a b', "expected '<=' or '='"],
  ['a <= b <= c', 'the end of the line'],
])('%s is refused with its line: %s', (line, cause) => {
  const parse = () => parseConstraints(`x = y\n${line}`, 'c.txt');
  expect(parse).toThrow(InputError);
  expect(parse).toThrow(/^c\.txt:2: column/);
  expect(parse).toThrow(cause);
});

test('constraints made in code are checked too', () => {
  const constraints = [{ left: ['a'], relation: '<=', right: [] }];
  expect(() => contains('a', 'a', { constraints })).toThrow('constraint 1: a side');
  expect(() => contains('a', 'a', { searchSteps: 0 })).toThrow('searchSteps must be a positive');
});

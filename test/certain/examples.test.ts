import { expect, test } from 'vitest';
import {
  answer,
  certainAnswers,
  findCounterexample,
  parsePredicates,
  possibleAnswers,
} from '../../src/index.js';
import { graphOf, shown } from './instances.js';

const CASES = 'va = a\nvb = b\nvc = c\nvd = d\nvab = a|b';
const CASES_GRAPH = graphOf('1 vab 2, 2 vc 3, 2 vd 3');

test('reasoning by cases finds a pair that an exact rewriting misses', async () => {
  expect(answer(CASES_GRAPH, CASES, 'a/c|b/d').count()).toBe(0);
  expect(shown(await certainAnswers(CASES_GRAPH, CASES, 'a/c|b/d'))).toBe('1 3');
});

test.each([
  ['a', 'v = a/a', 'x v y', 'open', ''],
  ['a', 'v = a/a', 'x v y', 'closed', 'x y'],
  ['a', 'exact v = a/a', 'x v y', 'closed', 'inconsistent'],
  ['a', 'v = a|b\nexact w = b', 'x v y', 'open', 'x y'],
  ['a', 'v = a|b\nexact w = b', 'x v y', 'closed', 'x y'],
  ['a/a', 'v = a/a\nexact w = a', 'x v y, x w m, m w y', 'open', 'x y'],
  // The path of v must pass through m, though no view that is sound says so.
  ['a', 'v = a/b\ncomplete w = a', 'x v y, x w m', 'open', 'x m'],
  ['b', 'v = a/b/c\ncomplete w = b', 'x v y, m w n', 'open', 'm n'],
  ['c', 'v = a/b/c\ncomplete w = a/b', 'x v y, x w m', 'open', 'm y'],
  ['a', 'v = a/b/c\ncomplete w = b/c', 'x v y, m w y', 'open', 'x m'],
  ['a/b', 'v = a/b\nu = b\ncomplete w = b/c', 'x v y, y u z', 'open', 'x y'],
  ['a', 'v = a/b\nu = c\ncomplete w = b/c', 'x v y, y u z, m w z', 'open', 'x m'],
  ['b', 'v = a/b\nu = c\ncomplete w = c/a', 'x v y, z u x, z w m', 'open', 'm y'],
  ['b/c', 'v = a/b/c/d\ncomplete u = a\ncomplete w = d', 'x v y, x u m, n w y', 'open', 'm n'],
  // Of two words, the one that leaves the query fewer ways on is the one to try.
  ['(a|b)/c|a/d', 'v = a|b\nw = d', 'x v y, y w z', 'open', ''],
  // A complete view with the empty word lists every node, and so closes the domain.
  ['a', 'v = a/a\ncomplete w = ()', 'x v y, x w x, y w y', 'open', 'x y'],
  // The query's DFA has 2^31 states.
  ['(a|b)*/a/(a|b){30}', 'v = a\nw = a|b', 'x v y, y w y', 'open', 'x y'],
  ['a', 'v = a?', 'x v x, x v y', 'open', 'x y'],
  ['a/^a', 'v = a/b', 'x v y', 'open', 'x x'],
  ['^b/^a', 'v = a/b', 'x v y', 'open', 'y x'],
  ['a', 'v = a/^a/a', 'x v y', 'open', ''],
  ['!a', 'v = _\nexact w = a', 'x v y', 'open', 'x y'],
  ['a', 'complete v = a', 'x v y', 'closed', ''],
])('%s from %j on %s, %s domain', async (query, views, edges, domain, expected) => {
  expect(shown(await certainAnswers(graphOf(edges), views, query, { domain }))).toBe(expected);
});

test('possible answers are limited by complete views alone', async () => {
  const possible = async (views, query) =>
    shown(await possibleAnswers(graphOf('x v y'), views, query));
  expect(await possible('v = a', 'a')).toBe('x x, x y, y x, y y');
  expect(await possible('v = a', '()')).toBe('x x, y y');
  expect(await possible('complete v = a', 'a')).toBe('x y');
  expect(await possible('exact v = a', 'a/b*')).toBe('x x, x y');
  expect(await possible('exact v = a', 'a/a')).toBe('');
});

test.each([
  ['v = ()', 'view v matches only the empty word, so it cannot lead from x to y'],
  ['exact v = a*', 'view v is exact and matches the empty word, but does not pair x with itself'],
])('the conflict in %s is named', async (views, reason) => {
  const expected = { status: 'inconsistent', reason };
  expect(await certainAnswers(graphOf('x v y'), views, 'a')).toEqual(expected);
  expect(await findCounterexample(graphOf('x v y'), views, 'a', ['x', 'y'])).toEqual(expected);
});

test.each(['v = a', 'exact v = a'])('fixed ends, with %s', async (views) => {
  const ask = async (ends) =>
    shown(await certainAnswers(graphOf('x v y, y v z'), views, 'a*', ends));
  expect(await ask({ from: 'y' })).toBe('y y, y z');
  expect(await ask({ to: 'y' })).toBe('x y, y y');
  expect(await ask({ from: 'x', to: 'z' })).toBe('x z');
  expect(await ask({ from: 'z', to: 'x' })).toBe('');
  expect(await ask({ from: 'stranger' })).toBe('stranger stranger');
  expect(await ask({ from: 'x', to: 'stranger' })).toBe('');
});

test('predicates apply, and a counterexample uses labels that fit them', async () => {
  const predicates = parsePredicates('city = rome | paris');
  const [graph, views] = [graphOf('x v y'), 'v = [city]'];
  expect(shown(await certainAnswers(graph, views, 'rome|paris', { predicates }))).toBe('x y');
  const { database } = await findCounterexample(graph, views, 'rome', ['x', 'y'], { predicates });
  expect([...database.edges()]).toEqual([['x', 'paris', 'y']]);
});

test('a counterexample invents no name or label that is taken', async () => {
  const { database } = await findCounterexample(graphOf('_:1 v y'), 'v = _/_', 'other/_', [
    '_:1',
    'y',
  ]);
  expect([...database.edges()].map((edge) => edge.join(' '))).toEqual([
    '_:1 other2 _:2',
    '_:2 other2 y',
  ]);
});

test('a domain that does not exist is refused', () =>
  expect(certainAnswers(CASES_GRAPH, CASES, 'a', { domain: 'ajar' })).rejects.toThrow(
    'the domain is open or closed, not ajar',
  ));

import { expect, test } from 'vitest';
import { parsePredicates, rewrite } from '../../src/index.js';
import { workspace } from '../support/cli.js';
import { chain } from '../support/words.js';

const YES = { verdict: 'yes' };
const partial = (views, query, options = {}) =>
  rewrite(views, query, { partial: true, ...options }).expression();

test("the paper's 200-label example", () => {
  const views = `v1 = ${chain('R', 1, 99)}\nv2 = ${chain('R', 101, 199)}`;
  expect(partial(views, chain('R', 1, 200))).toBe('v1/R100/v2/R200');
});

test("the paper's 200-label example uses v1 only thanks to the constraints", () => {
  const views = `v1 = ${chain('S', 1, 99)}\nv2 = ${chain('R', 101, 199)}`;
  const constraints = Array.from({ length: 99 }, (_, at) => `R${at + 1} = S${at + 1}`).join('\n');
  const under = (options) =>
    rewrite(views, chain('R', 1, 200), { partial: true, ...options }).expression();
  expect(under({})).toBe(`${chain('R', 1, 100)}/v2/R200`);
  expect(under({ constraints })).toBe('v1/R100/v2/R200');
});

test('a predicate over many labels is not spelt out', () => {
  const predicates = parsePredicates(`city = ${chain('c', 1, 5000).replaceAll('/', '|')}`);
  expect(partial('v = c1/x', '[city]/x', { predicates })).toBe('v|[city & !c1]/x');
});

test('a predicate over 100,000 labels costs no more states than one over two', () => {
  const automatonB = (count) => {
    const cities = Array.from({ length: count }, (_, index) => `c${index}`).join('|');
    const predicates = parsePredicates(`city = ${cities}`);
    return rewrite('v = [city]\nw = c0', '[city]*/[city & !c0]', { predicates }).printAutomaton(
      'b',
    );
  };
  expect(automatonB(100_000)).toBe(automatonB(2));
});

test('an expression too large to print is a limit, and the other parts are still there', () => {
  const rewriting = rewrite('x = a\ny = b', '(a|b)*/a/(a|b){6}/a/(a|b)*/b/(a|b){6}/b');
  expect(() => rewriting.expression()).toThrow(
    expect.objectContaining({
      limit: 'size',
      message: expect.stringContaining("printAutomaton('c')"),
    }),
  );
  expect(rewriting.exactness()).toEqual(YES);
});

test('an expression too large to print exits with 3 and points at --automaton', async () => {
  const { call } = workspace({ 'views.txt': 'x = a\ny = b' });
  const query = '(a|b)*/a/(a|b){6}/a/(a|b)*/b/(a|b){6}/b';
  expect(await call('rewrite', '--views', 'views.txt', '--query', query)).toMatchObject({
    status: 3,
    stdout: '',
    stderr: expect.stringContaining('--automaton c'),
  });
});

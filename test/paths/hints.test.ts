import { expect, test } from 'vitest';
import { evaluate, Graph, InputError, parsePath } from '../../src/index.js';
import { workspace } from '../support/cli.js';

test('a count may leave out its lower bound', () => {
  expect(parsePath('p{,2}')).toEqual(parsePath('p{0,2}'));
});

test.each([
  ['p*1..3', '{1,3}'],
  ['p*..3/q', '{1,3}'],
  ['(p*2..)', '{2,}'],
  ['p*2', '{2}'],
  ['[:p*1..3]', '{1,3}'],
])("Cypher's %s gets the hint %s", (text, hint) => {
  expect(() => parsePath(text)).toThrow(hint);
});

const step = { kind: 'label', label: 'p' };
const circle: Record<string, unknown> = { kind: 'repeat', min: 0, max: 1 };
circle.path = circle;

test.each([
  null,
  { kind: 'star', path: step },
  { kind: 'label', label: 7 },
  { kind: 'repeat', path: step, min: 2, max: 1 },
  { kind: 'repeat', path: step, min: -1, max: 1.5 },
  { kind: 'sequence', parts: [step, undefined] },
  circle,
])('the tree %o is refused', (path) => {
  expect(() => evaluate(Graph.from([['x', 'p', 'y']]), path as never).count()).toThrow(InputError);
});

test('a second query is refused, not dropped', async () => {
  const { call } = workspace({ 'g.tsv': 'x\tp\ty\n' });
  const { status, stderr } = await call('eval', '--graph', 'g.tsv', '--query', 'p', '--query', 'q');
  expect([status, stderr]).toEqual([2, expect.stringContaining('--query is given twice')]);
});

import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseTypedGraph } from '../../playground/worker/typed-graph.js';
import { buildAutomaton } from '../../src/index.js';
import { workspace } from '../support/cli.js';

test('playground writes over its own page, and over no other file', async () => {
  const { call, path } = workspace({ 'notes.html': 'mine' });
  expect((await call('playground')).stdout).toMatch(/^Open file:.*playground\.html\n$/);
  expect((await call('playground')).status).toBe(0);
  const refused = await call('playground', '--out', 'notes.html');
  expect(refused).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('notes.html exists'),
  });
  expect(readFileSync(path('notes.html'), 'utf8')).toBe('mine');
});

test('a typed graph may have spaces, commas or tabs between its names', () => {
  const graph = parseTypedGraph('# a note\na p b\n"New York", q, b\n\nSan José\tr\tb, c\n');
  expect([...graph.edges()].sort()).toEqual([
    ['New York', 'q', 'b'],
    ['San José', 'r', 'b, c'],
    ['a', 'p', 'b'],
  ]);
  expect(() => parseTypedGraph('a p b\nNew York q b')).toThrow(/line 2, column 12: .*quotes/);
  expect(() => parseTypedGraph('a "p b')).toThrow(/line 1, column 3: .*never closed/);
});

test('buildAutomaton gives the three automata with their dead states', () => {
  const [a, b, c] = ['a', 'b', 'c'].map((name) => buildAutomaton(name, 'v = a|b\nw = a', 'a'));
  const after = (automaton, label) =>
    [...automaton.moves()].filter((move) => move.from === 0 && move.label.includes(label));
  expect([a.stateCount, a.dead.filter(Boolean).length]).toEqual([3, 1]);
  expect(b.accepting).toEqual(a.accepting.map((accepts) => !accepts));
  expect(after(b, 'v')).toHaveLength(2);
  expect(after(c, 'v').map(({ to }) => c.dead[to])).toEqual([true]);
  expect(after(c, 'w').map(({ to }) => c.accepting[to])).toEqual([true]);
});

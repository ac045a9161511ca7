// Kinds of fault that other path engines have shipped.
import { expect, test } from 'vitest';
import { Budget } from '../../src/budget.js';
import { evaluatePath } from '../../src/evaluation/evaluate.js';
import { evaluate, Graph, parsePath } from '../../src/index.js';

/** `'xpy yqz'` is two edges, and `'xy'` a pair. */
const graphOf = (edges) => Graph.from(edges.split(' ').map((edge) => [...edge]));

test.each([
  ['+ does not leak between sources that share a target', 'apz bpz bpy', 'p+', {}, 'az by bz'],
  ['a star of an unused label still pairs each node with itself', 'apb', 'q*', {}, 'aa bb'],
  ['a source that the graph lacks matches itself', 'apb', 'p*', { from: 'z' }, 'zz'],
  ['a target that the graph lacks matches itself', 'apb', 'p?', { to: 'z' }, 'zz'],
  ['two absent ends do not match each other', 'apb', 'p*', { from: 'y', to: 'z' }, ''],
  ['parallel edges give a pair once', 'apb aqb', 'p|q', {}, 'ab'],
  ['? works with both ends free', 'apb cqc', 'p?', {}, 'aa ab bb cc'],
  ['a starred union mixes its parts', 'aqb bpc', '(p|q)*', {}, 'aa ab ac bb bc cc'],
])('%s', (_, edges, query, ends, pairs) => {
  const answers = evaluate(graphOf(edges), query, ends);
  const listed = [...answers].map((pair) => pair.join('')).sort();
  expect(listed.join(' ')).toBe(pairs);
  expect(answers.count()).toBe(listed.length);
});

test('one node at both ends needs a cycle', () => {
  const answers = evaluate(graphOf('apb bpc cpb cpd'), 'p+');
  expect([...'abcd'].filter((node) => answers.has(node, node))).toEqual(['b', 'c']);
});

test('a chain of a million edges works, and a fixed end explores only what it reaches', () => {
  const length = 1_000_000;
  function* chain() {
    for (let node = 0; node < length; node++) yield [`${node}`, 'p', `${node + 1}`];
  }
  const graph = Graph.from(chain());
  expect(evaluate(graph, 'p+', { from: '0' }).count()).toBe(length);
  expect(evaluate(graph, 'p*').has('0', `${length}`)).toBe(true);
  for (const ends of [{ from: `${length - 5}` }, { to: '5' }]) {
    const answers = evaluatePath(graph, parsePath('p+'), ends, new Budget());
    expect(answers.count()).toBe(5);
    expect(answers.work.productNodes).toBeLessThan(20);
  }
});

test('a number as a fixed end is refused, not taken for an absent node', () => {
  expect(() => evaluate(graphOf('1p2'), 'p', { from: 1 })).toThrow('not the number 1');
});

import { expect, test } from 'vitest';
import { breakInChain, certainStep } from '../../experiments/measure/certain-step.js';
import { Budget } from '../../src/budget.js';
import { evaluate, Graph, parsePath, parseViews } from '../../src/index.js';

test("the step's digest tells apart as many pairs that differ, with all the views or with some", () => {
  const graph = Graph.from([
    ['x', 'a', 'y'],
    ['y', 'b', 'z'],
  ]);
  const [views, query] = [parseViews('a = a'), parsePath('a')];
  const generate = { database: graph, viewgraph: graph, views, query };
  const digestOf = (...queries) => {
    const [all, withheld] = queries.map((one) => evaluate(graph, one));
    return certainStep.inspect({ all, withheld, others: [] }, { generate }, new Budget()).digest;
  };
  const digests = [digestOf('a', 'a'), digestOf('b', 'a'), digestOf('a', 'b')];
  expect(new Set(digests).size).toBe(3);
  expect(digestOf('a|a', 'a')).toBe(digests[0]);
});

test('a break in either inclusion is reported', () => {
  const graph = Graph.from([
    ['x', 'a', 'y'],
    ['y', 'b', 'z'],
  ]);
  const [a, b, both] = ['a', 'b', 'a|b'].map((query) => evaluate(graph, query));
  expect(breakInChain(a, a, both)).toBeUndefined();
  expect(breakInChain(b, a, both)).toBe("the rewriting's answer (y, z) is not certain");
  expect(breakInChain(a, a, b)).toBe('the hidden database lacks 1 of the certain answers');
});

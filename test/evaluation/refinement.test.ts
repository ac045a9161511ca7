import { expect, test } from 'vitest';
import { loadConfig } from '../../experiments/config.js';
import { digestOfAnswers } from '../../experiments/measure/digest.js';
import { exponentialFamily } from '../../generators/exponential.js';
import { generateSet } from '../../generators/test-set.js';
import { answer, Graph } from '../../src/index.js';

// `auto` improves its machine only in a run of many thousand steps, which no small case reaches.
// `bit-nfa` improves nothing, and the small cases check it against the definition.

function randomSet(set, { states = 8, views = 20, nodes = 1200, edgeProbability = 0.42 } = {}) {
  const config = loadConfig(undefined, {
    workload: { tabakovVardi: { states } },
    views: { count: views },
    database: { edgeProbability },
    viewgraph: { nodes },
  });
  return generateSet(config, set);
}

const ask = ({ viewgraph, views, query }, options) => answer(viewgraph, views, query, options);
const digestOf = (set, options) => digestOfAnswers(ask(set, options).batches(), set.viewgraph);

function workOf(set, method) {
  const answers = ask(set, { method });
  answers.count();
  return answers.work;
}

test.each([1, 3, 4, 5, 6, 7])('auto gives the pairs of bit-nfa on random set %i', (number) => {
  const set = randomSet(number, { states: 7 + (number % 3) });
  const targets = Array.from({ length: 400 }, (_, node) => set.viewgraph.nodes.nameOf(node));
  for (const ends of [{}, { targets }]) {
    expect(digestOf(set, ends)).toBe(digestOf(set, { ...ends, method: 'bit-nfa' }));
  }
});

test.each([1, 2, 3])('its paths stay real and shortest on random set %i', (number) => {
  const set = randomSet(number, { views: 12, nodes: 120, edgeProbability: 0.6 });
  const edges = new Set([...set.viewgraph.edges()].map(String));
  const [ours, theirs] = ['auto', 'minimal'].map((method) => [...ask(set, { method }).paths()]);
  const lengths = (found) => found.map((one) => `${one.source} ${one.target} ${one.path.length}`);
  expect(lengths(ours).sort().join()).toBe(lengths(theirs).sort().join());
  const isReal = ({ source, path }) =>
    path.every(({ label, node }, at) =>
      edges.has(`${path[at - 1]?.node ?? source},${label},${node}`),
    );
  expect(ours.filter((pair) => !isReal(pair))).toEqual([]);
  // The word of a path is in the rewriting if the rewriting joins the ends of that word alone.
  for (const { path } of ours.filter((_, at) => at % 97 === 0)) {
    const word = Graph.from(path.map(({ label }, at) => [`${at}`, label, `${at + 1}`]));
    const alone = ask({ ...set, viewgraph: word }, { from: '0', method: 'bit-nfa' });
    expect(alone.has('0', `${path.length}`)).toBe(true);
  }
});

test('it does a fraction of the work of bit-nfa, and the same work each time', () => {
  const set = randomSet(4);
  const work = workOf(set, 'auto');
  expect(work.productEdges).toBeLessThan(workOf(set, 'bit-nfa').productEdges / 10);
  expect(work.productEdges).toBeLessThan(workOf(set, 'minimal').productEdges / 2);
  expect(workOf(set, 'auto')).toEqual(work);
});

test('it stays lazy where C has 2^64 states, and keeps to the memory that bit-nfa needs', () => {
  const chain = Array.from({ length: 300 }, (_, at) => [
    `${at}`,
    at % 7 ? 'v2' : 'v1',
    `${at + 1}`,
  ]);
  const set = { ...exponentialFamily(64), viewgraph: Graph.from(chain) };
  const expected = digestOf(set, { method: 'bit-nfa' });
  expect(digestOf(set, {})).toBe(expected);
  expect(workOf(set, 'auto').subsets).toBeLessThan(workOf(set, 'auto').productNodes);
  const fits = (method, memoryBytes) => {
    try {
      return digestOf(set, { method, memoryBytes }) === expected;
    } catch (error) {
      if (error.limit !== 'memory') throw error;
      return 'too little';
    }
  };
  const limits = [1, 2, 3, 4, 5, 6, 8].map((mebibytes) => mebibytes * 2 ** 20);
  const enough = limits.filter((bytes) => fits('bit-nfa', bytes) === true);
  expect(enough.length).toBeGreaterThan(0);
  expect(enough.map((bytes) => fits('auto', bytes))).toEqual(enough.map(() => true));
});

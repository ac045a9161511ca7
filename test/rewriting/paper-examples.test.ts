// Examples 2 to 6 of Tamashiro, Thomo and Venkatesh. Their graphs are in figures, so each graph
// here is a smallest one that agrees with all that the text says of it.
import { expect, test } from 'vitest';
import { Budget } from '../../src/budget.js';
import { Evaluation } from '../../src/evaluation/answers.js';
import { answer, evaluate, Graph, materialize } from '../../src/index.js';
import { addBit, blankBitNfa, cellOf } from '../../src/kernel/bit-nfa.js';
import { METHODS, rewritingMachines } from '../../src/rewriting/methods.js';
import { rewritingDfa } from '../../src/rewriting/rewriting-dfa.js';

const graphOf = (...edges) => Graph.from(edges.map((edge) => edge.split(' ')));
const pairsOf = (answers) => [...answers].map((pair) => pair.join(' ')).sort();

const VIEWS = 'v1 = R/S*\nv2 = S*/R\nv3 = S+';
const QUERY = '(R/S*){2}|S+';
const VIEWGRAPH = graphOf('a v1 b', 'b v2 c', 'c v3 b');

test('Example 2: the books on each software product', () => {
  const store = Graph.from([
    ['MS Office Plain & Simple', 'covers', 'MS Office'],
    ['Excel Step-by-Step', 'covers', 'Excel'],
    ['MS Office', 'software', 'Excel'],
    ['Excel', 'software', 'Data Analysis Toolpack'],
  ]);
  expect([...evaluate(store, 'covers·software*')].sort()).toEqual([
    ['Excel Step-by-Step', 'Data Analysis Toolpack'],
    ['Excel Step-by-Step', 'Excel'],
    ['MS Office Plain & Simple', 'Data Analysis Toolpack'],
    ['MS Office Plain & Simple', 'Excel'],
    ['MS Office Plain & Simple', 'MS Office'],
  ]);
});

test('Example 3: a possible database gives every view edge, and more', () => {
  const all = [...materialize(graphOf('a R f', 'f S b', 'b R c', 'c S b'), VIEWS).edges()];
  expect(all).toEqual(expect.arrayContaining([...VIEWGRAPH.edges()]));
  expect(all.some(([source]) => source === 'f')).toBe(true);
});

test.each(METHODS)(
  'Example 4: the rewriting, on every view word of up to 5 symbols, by %s',
  (method) => {
    const edges = [];
    const words = [''];
    for (const word of words) {
      for (const view of word.length < 5 ? '123' : '') {
        words.push(word + view);
        edges.push([`w${word}`, `v${view}`, `w${word}${view}`]);
      }
    }
    const expected = words
      .filter((word) => /^(13*[12]3*|3+)$/.test(word))
      .map((word) => `w w${word}`);
    expect(pairsOf(answer(Graph.from(edges), VIEWS, QUERY, { method, from: 'w' }))).toEqual(
      expected.sort(),
    );
  },
);

test.each(METHODS)('Example 5: its answers, by %s', (method) => {
  expect(pairsOf(answer(VIEWGRAPH, VIEWS, QUERY, { method }))).toEqual(['a b', 'a c', 'c b']);
});

test('Example 6: only the bitvectors that the viewgraph asks for are built', () => {
  const budget = new Budget();
  const b = blankBitNfa(3, 2, 'a test', budget);
  // From 100, v1 gives 110. B accepts the words whose last symbol but one is v1.
  const moves = [
    [0, 0, 0],
    [0, 0, 1],
    [1, 0, 2],
    [0, 1, 0],
    [1, 1, 2],
  ];
  for (const [from, symbol, to] of moves) addBit(b.rows, to, cellOf(b, from, symbol));
  addBit(b.initial, 0);
  addBit(b.final, 2);
  const symbols = { symbolCount: 2, twoWay: false, symbolOf: (label) => Number(label[1]) - 1 };
  const run = (graph) =>
    new Evaluation(graph, rewritingMachines(b, symbols, 'bit-nfa'), { from: 'a' }, budget);

  const answers = run(graphOf('a v1 b', 'b v1 c', 'b v2 c'));
  expect(pairsOf(answers)).toEqual(['a a', 'a b']);
  // 100, 110, 111 and 101, which here are all that C has.
  expect([
    answers.work.subsets,
    answers.work.productNodes,
    rewritingDfa(b, budget).stateCount,
  ]).toEqual([4, 4, 4]);
  const fewer = run(graphOf('a v1 b'));
  expect([fewer.count(), fewer.work.subsets]).toEqual([2, 2]);
});

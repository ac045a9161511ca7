import { spawnSync } from 'node:child_process';
import { afterEach, expect, test, vi } from 'vitest';
import { Budget } from '../../src/budget.js';
import { evaluateViews } from '../../src/evaluation/materialize.js';
import { PlanCache } from '../../src/evaluation/plans.js';
import { EdgeList } from '../../src/graph/edges/edge-list.js';
import {
  answer,
  answerWithDatabase,
  evaluate,
  Graph,
  parseConstraints,
  parseViews,
} from '../../src/index.js';
import { Home } from '../../src/kernel/home.js';
import { packageFile } from '../../src/package-file.js';
import { lines } from '../support/reference.js';

/** A graph whose nodes are named by their numbers. */
function numbered(size, labels, fill) {
  const edges = new EdgeList();
  fill((source, label, target) => edges.add(source, label, target));
  const names = { size, nameOf: String, idOf: (name) => (Number(name) < size ? Number(name) : -1) };
  return Graph.fromNumbers(names, labels, edges);
}

const ringOf = (size) =>
  numbered(size, ['a'], (add) => {
    for (let node = 0; node < size; node++) add(node, 0, (node + 1) % size);
  });

/** Large enough for a heap of its own. Node 0 has an edge to every other, and those form a chain. */
const SIZE = 320_000;
const hub = numbered(SIZE, ['a', 'b'], (add) => {
  for (let node = 1; node < SIZE; node++) add(0, 0, node);
  for (let node = 2; node < SIZE; node++) add(node - 1, 1, node);
});
const stepsOf = ({ work }) => work.productNodes + work.productEdges;

afterEach(() => vi.restoreAllMocks());

test('a test, a first pair and a limit stop early, even within the edges of a hub', () => {
  const answers = evaluate(hub, '(a|b)+', { from: '0' });
  expect([answers.count(), stepsOf(answers) > SIZE]).toEqual([SIZE - 1, true]);
  expect([answers.has('0', '300000'), stepsOf(answers) < 10]).toEqual([true, true]);
  const [first] = answers;
  expect([first, stepsOf(answers) < 200]).toEqual([['0', '1'], true]);
  for (const ends of [{}, { to: '9999' }, { sources: ['0', '1', '2', '3', '4'] }]) {
    const few = evaluate(hub, '(a|b)+', { ...ends, limit: 5 });
    expect([[...few].length, stepsOf(few) < 500]).toEqual([5, true]);
    expect([few.count(), stepsOf(few) < 500]).toEqual([5, true]);
  }
});

test('many starts share their work, and walk alone where the product does not fit', () => {
  const ring = ringOf(5000);
  const sources = Array.from({ length: 1000 }, (_, node) => `${5 * node}`);
  const answers = evaluate(ring, 'a+', { sources });
  expect([answers.count(), stepsOf(answers) < 30_000]).toEqual([5_000_000, true]);
  const tight = evaluate(ringOf(30_000), 'a+', {
    sources: sources.slice(0, 8),
    memoryBytes: 2 ** 20,
  });
  expect([tight.count(), stepsOf(tight) > 8 * 30_000]).toEqual([8 * 30_000, true]);
});

test('a large graph lies in the kernel once, whatever is asked between and within its queries', () => {
  const { heap } = Home.of(hub.forward);
  const small = ringOf(3);
  let count = 0;
  for (const [, target] of evaluate(hub, 'b+', { from: `${SIZE - 2000}` })) {
    count += evaluate(hub, 'a|b', { to: target }).count() + evaluate(small, 'a').count();
  }
  expect(count).toBe(1999 * 5);
  expect(Home.of(hub.forward).heap).toBe(heap);
  for (const { targets } of [hub.forward, hub.backward]) {
    expect(new Uint32Array(heap.memory.buffer, targets.byteOffset, 1)[0]).toBe(targets[0]);
  }
  expect(heap.keptBytes).toBeLessThan(2 * 15 * SIZE);
});

test('iterations may take turns, or be left, and the graph moves when they crowd it', () => {
  const iterate = (from) => evaluate(hub, 'b*', { from })[Symbol.iterator]();
  const [early, late] = [iterate('1'), iterate('5')];
  const { heap } = Home.of(hub.forward);
  const gaps = new Set();
  for (let step = 0; step < 20_000; step++) {
    gaps.add(late.next().value[1] - early.next().value[1]);
    if (step % 10 === 0) iterate('9').next();
  }
  expect([...gaps]).toEqual([4]);
  expect(Home.of(hub.forward).heap).not.toBe(heap);
  expect(lines(evaluate(hub, '_', { to: '7' }))).toEqual(['0\t7', '6\t7']);
});

test.each([200, 300, 70_000])('labels are told apart in a graph with %i', (count) => {
  const labels = Array.from({ length: count }, (_, label) => `p${label}`);
  const graph = numbered(40, labels, (add) => {
    for (let label = 0; label < count; label++) add(0, label, 1 + (label % 7));
    for (let node = 10; node < 40; node++) add(0, count - 2, node);
  });
  const count0 = (query) => evaluate(graph, query, { from: '0' }).count();
  expect(['p0|p64|p128', `p${count - 2}`, `!p${count - 2}`, 'q'].map(count0)).toEqual([
    3, 31, 7, 0,
  ]);
});

test('a query with thousands of labels needs no table of states by labels', () => {
  const labels = Array.from({ length: 3000 }, (_, label) => `p${label}`);
  const graph = numbered(3002, labels, (add) => {
    for (let label = 0; label < 3000; label++) add(label, label, label + 1);
    add(1, 0, 3001);
  });
  const query = `${labels.join('/')}|p0/p0|p0/p1/(p7|p2|p9)`;
  const ask = (ends) => lines(evaluate(graph, query, { ...ends, memoryBytes: 2 ** 22 }));
  expect(ask({})).toEqual(['0\t3', '0\t3000', '0\t3001']);
  expect(ask({ to: '3000' })).toEqual(['0\t3000']);
});

test('reverse edges count against the memory limit', () => {
  const limits = { memoryBytes: 2 ** 21 };
  expect(evaluate(hub, 'b', { from: '5', ...limits }).count()).toBe(1);
  expect(() => evaluate(hub, 'b', { to: '5', ...limits }).count()).toThrow(/reversing.*memory/);
});

test("the caller's time between pairs does not count, and the search's does", () => {
  let now = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => now);
  const ring = ringOf(2000);
  const options = { from: '0', timeoutSeconds: 1 };
  for (const _ of evaluate(ring, 'a+', options)) now += 1000;
  const views = parseViews('v = a\nw = a/a');
  for (const [, pairs] of evaluateViews(ring, views, {}, {}, new Budget(options))) {
    for (const _ of pairs) now += 1000;
  }
  expect(now).toBe(6_000_000);
  clock.mockImplementation(() => (now += 200));
  expect(() => [...evaluate(ring, 'a+', options)]).toThrow(/time limit/);
});

test('a query is compiled or rewritten once, and again when anything but its ends differs', () => {
  const graph = Graph.from(['1 v 2', '2 w 3'].map((edge) => edge.split(' ')));
  const database = Graph.from(['1 a 2', '2 b 3'].map((edge) => edge.split(' ')));
  const ticks = vi.spyOn(Budget.prototype, 'tick');
  const joins = vi.spyOn(Graph, 'fromNumbers');
  for (const ask of [
    (from) => evaluate(graph, 'v/w', { from }),
    (from) => answer(graph, 'v = a\nw = b', 'a/b', { from, method: 'minimal' }),
    (from) => answerWithDatabase(graph, database, 'v = a', 'a/b', { from }),
  ]) {
    expect([ask('1').count(), ticks.mock.calls.length > 0]).toEqual([1, true]);
    ticks.mockClear();
    expect([ask('2').count(), ticks.mock.calls.length]).toEqual([0, 0]);
  }
  expect(answerWithDatabase(graph, database, 'w = b', 'a|b').count()).toBe(2);
  expect(joins).toHaveBeenCalledTimes(1);

  const labels = new Set(['v']);
  const predicates = new Map([['p', { labels, complement: false }]]);
  expect(evaluate(graph, '[p]', { predicates }).count()).toBe(1);
  labels.add('w');
  expect(evaluate(graph, '[p]', { predicates }).count()).toBe(2);
  const views = parseViews('v = a\nw = b');
  expect(answer(graph, views, 'a|b').count()).toBe(2);
  views.pop();
  expect(answer(graph, views, 'a|b').count()).toBe(1);
  expect(answer(graph, views, 'b').count()).toBe(0);
  expect(answer(graph, views, 'b', { constraints: 'a <= b' }).count()).toBe(1);
  const under = (text) => answer(graph, views, 'b', { constraints: parseConstraints(text) });
  expect(['a <= b', 'b <= a', 'b = a'].map((text) => under(text).count())).toEqual([1, 0, 1]);
  const inSet = (text) => answer(graph, new Set(parseViews(text)), 'a').count();
  expect(['v = a', 'v = b'].map(inSet)).toEqual([1, 0]);
});

test('the remembered plans are bounded in number and in bytes', () => {
  const cache = new PlanCache();
  const made = [];
  const get = (key, bytes = 0) =>
    cache.get(key, () => made.push(key) && { bytes: 0, machines: () => ({ bytes }) });
  for (let key = 0; key < 1000; key++) for (const name of ['often', `${key}`]) get(name);
  made.length = 0;
  for (const key of ['often', '999', '0']) get(key);
  for (const key of ['huge', 'huge']) get(key, 2 ** 30).machines(false);
  expect(made).toEqual(['0', 'huge', 'huge']);
});

test('dropped graphs give their memory back, large or small, even where another stays', () => {
  const script = `
    import { evaluate, Graph } from ${JSON.stringify(packageFile('dist/src/index.js'))};
    import { Home } from ${JSON.stringify(packageFile('dist/src/kernel/home.js'))};
    import { allocateAdjacency } from ${JSON.stringify(packageFile('dist/src/kernel/adjacency.js'))};
    const memoriesOf = (graphs, query) => {
      for (const graph of graphs) evaluate(graph, query, { from: '1' }).count();
      const memories = new Set(graphs.map((graph) => Home.of(graph.forward).heap.memory));
      return [...memories].map((memory) => new WeakRef(memory));
    };
    const report = async (memories) => {
      for (let round = 0; round < 5; round++) await new Promise(setTimeout).then(() => gc());
      console.log(memories.map((memory) => memory.deref() === undefined).join());
    };
    const small = () => Graph.from([['1', 'a', '2']]);
    const size = 2 ** 21;
    const large = () => Graph.fromRows({ size, idOf: () => 0 }, ['a'], allocateAdjacency(size, 0, 1));
    await report((() => memoriesOf([...Array.from({ length: 200 }, small), large()], 'a'))());
    const kept = small();
    evaluate(kept, 'a').count();
    const ring = () => Graph.from(Array.from({ length: 2003 }, (_, n) => [n + '', 'a', (n + 1) % 2003 + '']));
    await report((() => memoriesOf([ring()], '(a{200})*'))());
    console.log(evaluate(kept, 'a').count());`;
  // A compiler at work in the background holds on to the objects that it saw.
  const flags = [
    '--expose-gc',
    '--no-concurrent-recompilation',
    '--input-type=module',
    '--eval',
    script,
  ];
  const { stdout, stderr } = spawnSync(process.execPath, flags, { encoding: 'utf8' });
  expect([stdout, stderr]).toEqual(['true,true\ntrue\n1\n', '']);
});

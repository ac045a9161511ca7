import { appendFileSync, cpSync, existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { mergeShards } from '../../experiments/store/merge.js';
import { workspace } from '../support/cli.js';
import { TINY } from '../support/runs.js';
import { cellsOf, measure, ONCE } from './own-runs.js';

const CHAIN = 'w\ta\tx\nx\ta\ty\ny\tb\tz\n';
const answersOf = (run, method = 'auto') =>
  cellsOf(run, method).map(({ status, counters }) => counters?.answers ?? status);

/** Right for the query `a` on any graph. */
const EDGES_OF_A = `export default ({ graph }) => () =>
  [...graph.edges()].filter((edge) => edge[1] === 'a').map(([source, , target]) => [source, target]);`;

test('ends, names and reading options hold, on the union of two tables', async () => {
  const space = workspace({
    'one.csv': 'a,w,x\na,x,y\n',
    'two.csv': 'b,y,New York\nb,New York,y\n',
    'q.txt': '7,a+\n<w> a+ ?y\n?x _+ "New York"\n<w> a/a <y>\n?x b+ ?x\n<nowhere> c ?y\n',
  });
  const workload = { graph: ['one.csv', 'two.csv'], columns: [2, 1, 3], queries: 'q.txt' };
  const run = await measure(space, { workload, harness: ONCE });
  expect(answersOf(run)).toEqual([3, 2, 4, 1, 2, 0]);
  expect(run.records[0]).toMatchObject({ name: '7', query: 'a+' });
  expect(run.warnings).toEqual([
    'the graph lacks a label in 1 of 6 queries, such as c',
    'the graph lacks a fixed end in 1 of 6 queries, such as nowhere',
  ]);
});

test('prefixes of the graph, the views and the log all reach the methods in full', async () => {
  const space = workspace({
    'g.ttl': '@prefix ex: <http://e/> . ex:w ex:p ex:x . ex:x ex:p ex:y . ex:y ex:name "Y"@en .',
    'v.txt': 'PREFIX v: <http://e/>\nstep = v:p\nnamed = ex:name\n',
    'q.txt': 'PREFIX q: <http://e/>\nex:w ex:p+ ?y\nq:x q:p ?y\n?x v:p*/ex:name "Y"@en\n',
  });
  const workload = { graph: 'g.ttl', views: 'v.txt', queries: 'q.txt' };
  const run = await measure(space, { workload, harness: ONCE });
  expect(answersOf(run)).toEqual([2, 1, 3]);
  expect(run.records[1]).toMatchObject({ query: '<http://e/p>', from: 'http://e/x' });
});

test('a graph with views, their viewgraph, and the views alone agree', async () => {
  const space = workspace({
    'g.tsv': CHAIN,
    'vg.tsv': 'w\ttwo\ty\n',
    'v.txt': 'two = a/a\n',
    'q.txt': 'a/a\na+\nb\n',
  });
  const runWith = (out, graph, methods = undefined) =>
    measure(
      space,
      { workload: { views: 'v.txt', queries: 'q.txt', ...graph }, methods, harness: ONCE },
      { out },
    );
  const materialized = await runWith('1', { graph: 'g.tsv' }, ['dfa']);
  const given = await runWith('2', { viewgraph: 'vg.tsv' });
  const alone = await runWith('3', {});
  expect([answersOf(materialized, 'dfa'), answersOf(given)]).toEqual(Array(2).fill([1, 1, 0]));
  for (const { records } of [materialized, given, alone]) {
    expect(records.map(({ rewriting }) => rewriting)).toEqual(['exact', 'partial', 'empty']);
  }
  expect(alone.records[0].methods).toBeUndefined();
});

test('views that have no answers give an empty graph, not a failure', async () => {
  const space = workspace({ 'g.tsv': CHAIN, 'v.txt': 'v = b/b\n', 'q.txt': 'b+\n' });
  const workload = { graph: 'g.tsv', views: 'v.txt', queries: 'q.txt' };
  expect(answersOf(await measure(space, { workload, harness: ONCE }))).toEqual([0]);
});

test('a count is enough where the workload asks for one, and it is checked', async () => {
  const methods = ['2', '3'].map((count) => ({ name: count, command: ['echo', count] }));
  const run = await measure(workspace({ 'g.tsv': CHAIN, 'q.txt': 'a\n' }), {
    workload: { graph: 'g.tsv', queries: 'q.txt', answers: 'count' },
    methods,
    harness: ONCE,
  });
  expect([...answersOf(run, '2'), ...answersOf(run, '3')]).toEqual([2, 'wrong']);
});

test("the paper's generator takes methods too, and they give the pairs of its steps", async () => {
  const config = { ...TINY, sets: 2, methods: ['bit-nfa'], harness: ONCE };
  const run = await measure(workspace(), config);
  expect(cellsOf(run, 'bit-nfa').map(({ digest }) => digest)).toEqual(
    run.records.map(({ steps }) => steps.evalB.digest),
  );
});

test('a changed file is refused by name on resume, and compare accepts only a changed method', async () => {
  const files = { 'g.tsv': CHAIN, 'q.txt': 'a\na\n', 'm.mjs': EDGES_OF_A, 'part.txt': 'a part' };
  const space = workspace(files);
  const config = {
    workload: { graph: 'g.tsv', queries: 'q.txt' },
    methods: [{ name: 'mine', module: 'm.mjs', files: ['part.txt'] }],
    harness: ONCE,
  };
  const base = await measure(space, config);
  expect(Object.keys(base.manifest.hashes)).toEqual(
    expect.arrayContaining(Object.keys(files).map(space.path)),
  );
  const [first] = readFileSync(space.path('run/records.jsonl'), 'utf8').split('\n');
  space.write('run/records.jsonl', `${first}\n`);
  for (const [name, text] of Object.entries(files)) {
    appendFileSync(space.path(name), '\n');
    await expect(measure(space, config)).rejects.toThrow(`${name} with SHA-256`);
    space.write(name, text);
  }

  const moved = workspace(files);
  cpSync(space.path('run'), moved.path('run'), { recursive: true });
  const resumed = await measure(moved, config);
  expect(resumed.records[0]).toEqual(JSON.parse(first));
  expect(answersOf(resumed, 'mine')).toEqual([2, 2]);

  const compare = async (out, changes) => {
    for (const [name, text] of Object.entries({ ...files, ...changes })) moved.write(name, text);
    await measure(moved, config, { out });
    return moved.call('compare', 'run', out, '--no-times');
  };
  expect((await compare('edited', { 'm.mjs': `${EDGES_OF_A}\n// Edited.` })).status).toBe(0);
  expect(await compare('broken', { 'm.mjs': 'export default () => () => [];' })).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('mine'),
  });
  expect(await compare('other', { 'g.tsv': `${CHAIN}z\tb\tw\n` })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('g.tsv with SHA-256'),
  });
});

test("a generator's sets depend on the seed and its settings, and not on the shard", async () => {
  const space = workspace({
    'm.mjs': EDGES_OF_A,
    'sets.mjs': `export default (k, random, { edges }) => ({
      query: 'a',
      database: Array.from({ length: k * edges }, (_, at) => ['n' + at, 'a', 'n' + random()]),
    });`,
  });
  const methods = [{ name: 'mine', module: 'm.mjs' }];
  const sweep = {
    config: { sets: 2, workload: { module: 'sets.mjs' }, methods, harness: ONCE },
    axes: { 'workload.settings.edges': [1, 5] },
    seeds: [1, 2],
  };
  const digests = (run) => cellsOf(run, 'mine').map(({ digest }) => digest);
  const whole = await measure(space, sweep);
  expect(answersOf(whole, 'mine')).toEqual([1, 2, 1, 2, 5, 10, 5, 10]);
  expect(new Set(digests(whole)).size).toBe(8);
  for (const index of [1, 2]) {
    await measure(space, sweep, { out: `part${index}`, shard: { index, count: 2 } });
  }
  const merged = mergeShards(['part1', 'part2'].map(space.path), space.path('merged'));
  expect(digests(merged)).toEqual(digests(whole));
});

test.each([
  ['export default () => { throw new Error("no luck"); };', 'sets.mjs, set 1: Error: no luck'],
  ['export default () => ({ query: "a", veiws: "v = a" });', 'did you mean views?'],
  ['export default () => ({ query: "a" });', 'it must return views, or a database'],
])('the generator %j is refused', async (code, message) => {
  const config = { sets: 1, workload: { module: 'sets.mjs' } };
  await expect(measure(workspace({ 'sets.mjs': code }), config)).rejects.toThrow(message);
});

test('a graph that cannot be read stops the run, and the mended one may use the folder', async () => {
  const space = workspace({ 'g.tsv': 'x\ta\ty\nx\ta\n', 'q.txt': 'a\n' });
  const config = { workload: { graph: 'g.tsv', queries: 'q.txt' }, harness: ONCE };
  await expect(measure(space, config)).rejects.toThrow('g.tsv:2');
  expect(existsSync(space.path('run/records.jsonl'))).toBe(false);
  space.write('g.tsv', CHAIN);
  expect(answersOf(await measure(space, config))).toEqual([2]);
});

test('a run in which no method gives any answer exits with 3, and says why', async () => {
  const { call } = workspace({
    'g.tsv': CHAIN,
    'q.txt': 'a+\n',
    'c.yaml': 'workload: { graph: g.tsv, queries: q.txt }',
  });
  expect(await call('run', 'c.yaml', '--timeout', '0.000001', '--out', 'run')).toMatchObject({
    status: 3,
    stderr: expect.stringContaining('no set gave an answer. In set 1: auto: timeout'),
  });
});

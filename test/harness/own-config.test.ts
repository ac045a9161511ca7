import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { loadConfig } from '../../experiments/config.js';
import { workspace } from '../support/cli.js';

const FILES = { 'g.tsv': 'x\ta\ty\n', 'q.txt': 'a\nb\nc\n', 'bad.txt': 'a\n(b\n', 'm.py': '' };
const WORKLOAD = 'workload: { graph: g.tsv, queries: q.txt }\n';

test('paths start at the config, and a file of queries decides the number of sets', () => {
  const { write, path } = workspace(FILES);
  const file = write(
    'sub/c.yaml',
    `workload: { graph: ../g.tsv, queries: ../q.txt, skip-bad-lines: true }
methods: [{ name: mine, command: [python3, -u, ../m.py, 3, {query}] }]`,
  );
  expect(loadConfig(file)).toMatchObject({
    sets: 3,
    workload: { graph: path('g.tsv'), skipBadLines: true },
    methods: [{ command: ['python3', '-u', '../m.py', '3', '{query}'], files: [path('m.py')] }],
  });
  expect([2, 9].map((sets) => loadConfig(file, { sets }).sets)).toEqual([2, 3]);
});

test.each([
  ['workload: { graph: g.tsv, queries: bad.txt }', 'bad.txt:2: '],
  ['workload: { graph: gone.tsv, queries: q.txt }', 'gone.tsv'],
  ['workload: { graph: ., queries: q.txt }', 'is a folder'],
  ['workload: { grpah: g.tsv, queries: q.txt }', 'did you mean graph?'],
  ['workload: { graph: g.tsv }', 'needs one of queries, module and tabakovVardi'],
  ['workload: { queries: q.txt }', 'needs a graph, views, or both'],
  ['workload: { queries: q.txt, viewgraph: g.tsv }', 'needs the views that it answers'],
  ['workload: { queries: q.txt, views: q.txt }', 'q.txt:1: '],
  ['workload: { queries: q.txt, views: { mine: 2, from: bad.txt } }', 'bad.txt:2: '],
  ['workload: { queries: q.txt, views: { mine: 2 } }\nmethods: [dfa]', 'no graph to run on'],
  ['workload: { module: m.py, graph: g.tsv }', 'workload.graph has no meaning beside module'],
  [`${WORKLOAD}methods: [duckbd]`, 'c.yaml:2: methods.0 is duckbd, which is not a method; did you'],
  [`${WORKLOAD}methods: [dfa, dfa]`, 'names dfa again'],
  [`${WORKLOAD}methods: [{ name: auto, module: m.py }]`, 'one of our methods'],
  [`${WORKLOAD}methods: [{ name: m }]`, 'exactly one of module, command and server'],
  [`${WORKLOAD}methods: [{ name: m, module: gone.mjs }]`, 'gone.mjs'],
  [`${WORKLOAD}methods: [{ name: m, command: python3 m.py }]`, 'no shell is used'],
  [`${WORKLOAD}methods: [{ name: m, command: [cat, "{qeury}"] }]`, 'did you mean {query}?'],
  [`${WORKLOAD}methods: [{ name: m, server: [cat, "{query}"] }]`, 'reads its queries as lines'],
])('%j is refused before anything runs', async (text, message) => {
  const { call, path } = workspace({ ...FILES, 'c.yaml': text });
  const { status, stderr } = await call('run', 'c.yaml');
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  expect(existsSync(path('results'))).toBe(false);
});

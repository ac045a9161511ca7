import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { crc32, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { evaluate } from '../../src/evaluation/evaluate.js';
import { Graph } from '../../src/graph/graph.js';
import { loadGraph } from '../../src/graph/load.js';
import { HEADER_BYTES } from '../../src/graph/snapshot/header.js';
import { MARK } from '../../src/graph/snapshot/mark.js';
import { saveGraph } from '../../src/graph/snapshot/save.js';
import { snapshotBytes } from '../../src/graph/snapshot/write.js';
import { ROOT, workspace } from '../support/cli.js';
import { contentsOf, outcomeOf } from './outcome.js';

const FIXTURE = join(ROOT, 'test/fixtures/snapshot-format-1');
const STORED = readFileSync(join(FIXTURE, 'graph.rpq'));
const bytesOf = (graph) => Buffer.concat([...snapshotBytes(graph)]);
const changed = (at, change) => STORED.map((byte, place) => (place === at ? change(byte) : byte));

test('a snapshot of format 1 opens whole, with its prefixes', async () => {
  const snapshot = join(FIXTURE, 'graph.rpq');
  const text = await loadGraph(join(FIXTURE, 'graph.ttl'));
  expect(contentsOf(await loadGraph(snapshot))).toEqual(contentsOf(text));
  const query = ['--query', 'ex:knows/ex:name', '--from', 'ex:émile', '--count'];
  expect((await workspace().call('eval', '--graph', snapshot, ...query)).lines).toEqual(['1']);
});

test('any graph comes back from its snapshot, in chunks of any size, and from gzip', () => {
  const name = fc.string({ unit: fc.constantFrom(...'ab"\n\0ÿ訪😀'), minLength: 1, maxLength: 9 });
  const edges = fc.array(fc.tuple(name, name, name));
  return fc.assert(
    fc.asyncProperty(edges, fc.integer({ min: 3, max: 99 }), async (triples, chunkSize) => {
      const graph = Graph.from(triples);
      const bytes = chunkSize % 5 === 0 ? gzipSync(bytesOf(graph)) : bytesOf(graph);
      expect(await outcomeOf(bytes, { chunkSize })).toMatchObject(contentsOf(graph));
    }),
    { numRuns: 50 },
  );
});

test('long names, long rows and many labels come back from a file', async () => {
  const edges = Array.from({ length: 300 }, (_, at) => ['x'.repeat(1100), `p${at}`, `n${at}`]);
  const [graph, file] = [Graph.from(edges), workspace().path('g.rpq')];
  await saveGraph(graph, file);
  expect(contentsOf(await loadGraph(file))).toEqual(contentsOf(graph));
});

test('a snapshot that is cut anywhere is refused as cut', async () => {
  for (let length = 1; length < STORED.length; length++) {
    const { error } = await outcomeOf(STORED.subarray(0, length));
    expect(error, `${length} bytes`).toMatch(/this snapshot is cut short/);
  }
});

test('a snapshot with any byte changed is refused', async () => {
  for (const at of STORED.keys()) {
    const { error } = await outcomeOf(changed(at, (byte) => byte ^ (1 << (at % 8))));
    expect(error, `byte ${at}`).toMatch(/this snapshot (is damaged|has format version)/);
  }
});

test('a change under a matching checksum is refused, or gives a graph that holds together', async () => {
  let refused = 0;
  for (let at = HEADER_BYTES; at < STORED.length - 4; at++) {
    const bytes = changed(at, (byte) => [0, 0xff, byte + 1][at % 3]);
    bytes.writeUInt32LE(crc32(bytes.subarray(0, -4)), bytes.length - 4);
    const { error, edges, nodes } = await outcomeOf(bytes);
    if (error) refused++;
    else expect([Graph.from(edges).edgeCount, new Set(nodes).size]).toEqual([5, 4]);
  }
  expect(refused).toBeGreaterThan(100);
});

test('two nodes of one name are refused', async () => {
  const bytes = bytesOf(Graph.from([['left', 'p', 'lift']]));
  bytes.write('left', bytes.indexOf('lift'));
  bytes.writeUInt32LE(crc32(bytes.subarray(0, -4)), bytes.length - 4);
  expect((await outcomeOf(bytes)).error).toMatch('two nodes have one name');
});

test.each([
  ['cut', STORED.subarray(0, -9), 'is cut short'],
  ['damaged', changed(STORED.length - 9, (byte) => byte + 1), 'is damaged'],
  ['newer', changed(MARK.length, () => 2), 'has format version 2'],
  ['doubled', Buffer.concat([STORED, STORED]), 'bytes after its end'],
  ['copied as text', Buffer.from(STORED.toString('latin1').replace('\r', ''), 'latin1'), 'as text'],
  ['saved as UTF-8', Buffer.from(STORED.toString()), 'is damaged'],
  ['saved from Latin-1', Buffer.from(STORED.toString('latin1')), 'is damaged'],
])('a %s snapshot is refused by name, with exit code 2', async (_, bytes, cause) => {
  const { call } = workspace({ 'g.tsv': bytes });
  const { status, stdout, stderr } = await call('eval', '--graph', 'g.tsv', '--query', '_');
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(new RegExp(`g.tsv: this snapshot .*${cause.replace(/^\w+ /, '')}`));
});

test('saving puts a new file in the place of the old, and leaves no draft', async () => {
  const { folder, path } = workspace({ 'g.rpq': 'old' });
  const before = statSync(path('g.rpq')).ino;
  await saveGraph(Graph.from([['x', 'a', 'y']]), path('g.rpq'));
  expect(statSync(path('g.rpq')).ino).not.toBe(before);
  expect(readdirSync(folder)).toEqual(['g.rpq']);
  expect([...evaluate(await loadGraph(path('g.rpq')), '^a')]).toEqual([['y', 'x']]);
});

test('a save that fails leaves the old file', async () => {
  const { folder, path } = workspace({ 'g.rpq': 'old' });
  const graph = Object.defineProperty(Graph.from([]), 'nodeCount', { value: -1 });
  await expect(saveGraph(graph, path('g.rpq'))).rejects.toThrow(RangeError);
  expect([readdirSync(folder), readFileSync(path('g.rpq'), 'utf8')]).toEqual([['g.rpq'], 'old']);
});

test('index writes what --graph reads, and takes the reading flags', async () => {
  const { call } = workspace({ 'g.csv': 'a,x,y\nb,y,z\n' });
  const index = await call('index', '--graph', 'g.csv', '--columns', '2,1,3', '--out', 'g.rpq');
  expect(index).toMatchObject({ status: 0, stderr: 'Wrote 3 nodes and 2 edges to g.rpq.\n' });
  expect((await call('eval', '--graph', 'g.rpq', '--query', 'a/b')).lines).toEqual(['x\tz']);
});

test.each([
  ['g.tsv', 'is the graph that is being read'],
  ['.', 'it is a folder'],
  ['nowhere/g.rpq', 'its folder does not exist'],
])('index refuses to write %s', async (out, cause) => {
  const { call } = workspace({ 'g.tsv': 'x\ta\ty\n' });
  const { status, stderr } = await call('index', '--graph', 'g.tsv', '--out', out);
  expect([status, stderr]).toEqual([2, expect.stringContaining(cause)]);
});

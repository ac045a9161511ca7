import { Worker } from 'node:worker_threads';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { compress, forEachEdge } from '../../src/graph/edges/compress.js';
import { compressOnThreads } from '../../src/graph/edges/compress-on-threads.js';
import { BUCKET_BITS, EdgeList, WIDE_LABEL } from '../../src/graph/edges/edge-list.js';
import { transpose } from '../../src/graph/edges/transpose.js';
import { NameTable } from '../../src/graph/names/names.js';
import { hashOf, pack } from '../../src/graph/names/packed-names.js';

const BUCKET = 2 ** BUCKET_BITS;
// Node 0 is common, so that its row is long. The others lie at the edges of buckets.
const node = fc.constantFrom(0, 0, 0, 0, 1, 2, BUCKET - 1, BUCKET, 3 * BUCKET + 1);

const listed = (rows) => {
  const edges = [];
  forEachEdge(rows, (...edge) => edges.push(edge));
  return edges;
};
const sortedOnce = (edges) =>
  [...new Map(edges.map((edge) => [`${edge}`, edge])).values()].sort(
    (a, b) => a[0] - b[0] || a[1] - b[1] || a[2] - b[2],
  );

test.each([3, 257, WIDE_LABEL + 2])(
  'rows hold each edge once, in order, with %i labels',
  (count) => {
    const label = fc.constantFrom(0, 1, count - 3, count - 2, count - 1);
    fc.assert(
      fc.property(
        fc.array(fc.tuple(node, label, node), { maxLength: 200, size: 'max' }),
        (edges) => {
          const list = new EdgeList();
          for (const edge of edges) list.add(...edge);
          const rows = compress(list, 3 * BUCKET + 2, count);
          expect(listed(rows)).toEqual(sortedOnce(edges));
          expect(listed(transpose(rows))).toEqual(
            sortedOnce(edges.map((edge) => edge.toReversed())),
          );
        },
      ),
      { numRuns: 15 },
    );
  },
);

test.each([false, true])('edges that are added together are all kept, undirected: %s', (both) => {
  const label = fc.constantFrom(0, 0, 0, 1, WIDE_LABEL - 1, WIDE_LABEL, WIDE_LABEL + 1);
  const batch = fc.array(fc.tuple(node, label, node), {
    minLength: 1,
    maxLength: 300,
    size: 'max',
  });
  fc.assert(
    fc.property(fc.array(batch, { maxLength: 6 }), (batches) => {
      const list = new EdgeList();
      for (const edges of batches) {
        const ends = Int32Array.from(edges.flatMap(([source, , target]) => [source, target]));
        list.addAll(ends, Int32Array.from(edges.map((edge) => edge[1])), both);
        // Reading the list closes its chunks.
        list.forEach(() => {});
      }
      const all = batches.flat().flatMap((edge) => (both ? [edge, edge.toReversed()] : [edge]));
      expect(list.size).toBe(all.length);
      expect(listed(compress(list, 3 * BUCKET + 2, WIDE_LABEL + 2))).toEqual(sortedOnce(all));
    }),
    { numRuns: 15 },
  );
});

test('workers sort the edges into the rows that one thread gives', async () => {
  const [nodes, labels] = [20 * BUCKET + 5, WIDE_LABEL + 2];
  const edges = () => {
    const list = new EdgeList();
    for (let at = 0; at < 500_000; at++) {
      // The last tenth are duplicates, and a bucket in the middle stays empty.
      const edge = at % 450_000;
      const source = (edge * 7919) % nodes;
      list.add(source >>> BUCKET_BITS === 7 ? 0 : source, (edge * 31) % labels, edge % 1000);
    }
    return list;
  };
  const handed = vi.spyOn(Worker.prototype, 'postMessage');
  const rows = await compressOnThreads(edges(), nodes, labels, 3);
  expect(handed).toHaveBeenCalled();
  const expected = compress(edges(), nodes, labels);
  expect(rows.edgeCount).toBe(450_000);
  for (const part of ['nodeEdges', 'labels', 'targets']) {
    const differs = rows[part].findIndex((value, at) => value !== expected[part][at]);
    expect(differs, part).toBe(-1);
  }
});

test('short and long names keep their numbers as the table grows, and when it is taken over', () => {
  const names = ['', ...Array.from({ length: 14_000 }, (_, at) => 'é'.repeat(at % 9) + at)];
  const table = new NameTable();
  const ids = [...names.keys()];
  expect(names.map((name) => table.intern(name))).toEqual(ids);
  const takenOver = new NameTable(table.list);
  for (const one of [table, takenOver]) {
    // The first few are found by looking through the list, and the rest in slots.
    const sought = [names.at(-1), names.at(-2), 'é', ...names, ...names.map((name) => `${name}x`)];
    expect(sought.map((name) => one.idOf(name))).toEqual([
      14_000,
      13_999,
      -1,
      ...ids,
      ...ids.map(() => -1),
    ]);
  }
});

test('long names with the same hash stay apart', () => {
  const bytes = new Uint8Array(64);
  const words = new Int32Array(bytes.buffer);
  const byHash = new Map();
  let pair: string[] | undefined;
  for (let at = 0; !pair; at++) {
    const name = `a long name ${Math.imul(at, 0x2545f491) >>> 0}`;
    const hash = hashOf(words, 0, pack(name, bytes));
    if (byHash.has(hash)) pair = [byHash.get(hash), name];
    byHash.set(hash, name);
  }
  const table = new NameTable();
  expect([...pair, ...pair].map((name) => table.intern(name))).toEqual([0, 1, 0, 1]);
});

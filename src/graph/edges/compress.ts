import { type Adjacency, allocateAdjacency } from '../../kernel/adjacency.js';
import type { Rows } from '../../kernel/rows.js';
import { type Bucket, type EdgeList, LABEL_BITS, WIDE_LABEL } from './edge-list.js';
import { sortRows } from './sort-rows.js';

/** Sorts edges into compressed rows and drops duplicates: a counting sort of each bucket in turn. */
export function compress(edges: EdgeList, nodeCount: number, labelCount: number): Adjacency {
  const rows = allocateAdjacency(nodeCount, edges.size, labelCount);
  const buckets = edges.buckets(nodeCount);
  for (const bucket of buckets) sortBucket(rows, bucket);
  closeGaps(rows, buckets);
  return rows;
}

/** Writes only the bucket's own part of the rows, so several threads may each sort one. */
export function sortBucket(rows: Rows, { first, end, start, chunks }: Bucket): void {
  const places = rows.nodeEdges.subarray(first + 1, end + 1);
  for (const chunk of chunks) countSources(chunk, places);
  countsToStarts(places, start);
  for (const chunk of chunks) place(chunk, places, rows);
  sortRows(rows, first, end, start);
}

/** Moves each sorted bucket up to the one before it, which may have dropped duplicates. */
export function closeGaps(rows: Adjacency, buckets: readonly Bucket[]): void {
  const { nodeEdges, labels, targets } = rows;
  for (const { first, end, start } of buckets) {
    const gap = start - nodeEdges[first];
    if (gap === 0) continue;
    labels.copyWithin(start - gap, start, nodeEdges[end]);
    targets.copyWithin(start - gap, start, nodeEdges[end]);
    for (let node = first + 1; node <= end; node++) nodeEdges[node] -= gap;
  }
  rows.edgeCount = nodeEdges[nodeEdges.length - 1];
}

export function forEachEdge(
  { nodeEdges, labels, targets }: Adjacency,
  visit: (source: number, label: number, target: number) => void,
): void {
  for (let node = 0; node + 1 < nodeEdges.length; node++) {
    for (let edge = nodeEdges[node]; edge < nodeEdges[node + 1]; edge++) {
      visit(node, labels[edge], targets[edge]);
    }
  }
}

function countSources(chunk: Int32Array, counts: Uint32Array): void {
  for (let at = 0; at < chunk.length; at += 2) {
    const key = chunk[at];
    counts[key >>> LABEL_BITS]++;
    if ((key & WIDE_LABEL) === WIDE_LABEL) at++;
  }
}

/** Once a row's edges have been placed, its entry has moved on to where the next row starts. */
export function countsToStarts(counts: Uint32Array, first: number): void {
  for (let row = 0, start = first; row < counts.length; row++) {
    const count = counts[row];
    counts[row] = start;
    start += count;
  }
}

function place(chunk: Int32Array, places: Uint32Array, { labels, targets }: Rows): void {
  for (let at = 0; at < chunk.length; ) {
    const key = chunk[at++];
    const edge = places[key >>> LABEL_BITS]++;
    targets[edge] = chunk[at++];
    labels[edge] = (key & WIDE_LABEL) === WIDE_LABEL ? chunk[at++] : key & WIDE_LABEL;
  }
}

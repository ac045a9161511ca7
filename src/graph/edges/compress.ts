import { type Adjacency, allocateAdjacency } from '../../kernel/adjacency.js';
import type { Rows } from '../../kernel/rows.js';
import { BUCKET_BITS, type Bucket, type EdgeList, LABEL_BITS, WIDE_LABEL } from './edge-list.js';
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

/**
 * The same edges, each turned round. Writing each straight to its row would wait for memory four
 * times an edge. So they go to the part of the result that their bucket will fill, and are then
 * sorted within it. That takes two more bytes an edge, and a copy of one bucket.
 */
export function transpose(rows: Adjacency): Adjacency {
  const nodeCount = rows.nodeEdges.length - 1;
  const turned = allocateAdjacency(nodeCount, rows.edgeCount, rows.labelCount, rows);
  const lowBits = new Uint16Array(rows.edgeCount);
  const ends = bucketStarts(rows);
  turnIntoBuckets(rows, turned, lowBits, ends);
  for (let first = 0; first < nodeCount; first += 1 << BUCKET_BITS) {
    const end = Math.min(nodeCount, first + (1 << BUCKET_BITS));
    const start = turned.nodeEdges[first];
    const places = turned.nodeEdges.subarray(first + 1, end + 1);
    placeBucket(turned, start, lowBits.subarray(start, ends[first >>> BUCKET_BITS]), places);
    sortRows(turned, first, end, start);
  }
  return turned;
}

function bucketStarts({ nodeEdges, targets, edgeCount }: Adjacency): Uint32Array {
  const counts = new Uint32Array((nodeEdges.length >>> BUCKET_BITS) + 1);
  for (let edge = 0; edge < edgeCount; edge++) counts[targets[edge] >>> BUCKET_BITS]++;
  countsToStarts(counts, 0);
  return counts;
}

/** Notes the low bits of each edge's new source, and moves each bucket's place to its end. */
function turnIntoBuckets(
  { nodeEdges, labels, targets }: Adjacency,
  { labels: turnedLabels, targets: turnedTargets }: Adjacency,
  lowBits: Uint16Array,
  places: Uint32Array,
): void {
  for (let node = 0, edge = 0; node + 1 < nodeEdges.length; node++) {
    for (const end = nodeEdges[node + 1]; edge < end; edge++) {
      const at = places[targets[edge] >>> BUCKET_BITS]++;
      lowBits[at] = targets[edge] & ((1 << BUCKET_BITS) - 1);
      turnedLabels[at] = labels[edge];
      turnedTargets[at] = node;
    }
  }
}

/** A counting sort of the edges from `start` on, by the low bits of their sources. */
function placeBucket(
  { labels, targets }: Adjacency,
  start: number,
  lowBits: Uint16Array,
  places: Uint32Array,
): void {
  const oldLabels = labels.slice(start, start + lowBits.length);
  const oldTargets = targets.slice(start, start + lowBits.length);
  for (let at = 0; at < lowBits.length; at++) places[lowBits[at]]++;
  countsToStarts(places, start);
  for (let at = 0; at < lowBits.length; at++) {
    const edge = places[lowBits[at]]++;
    labels[edge] = oldLabels[at];
    targets[edge] = oldTargets[at];
  }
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
function countsToStarts(counts: Uint32Array, first: number): void {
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

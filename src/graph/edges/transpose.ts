import { type Adjacency, allocateAdjacency } from '../../kernel/adjacency.js';
import { countsToStarts } from './compress.js';
import { BUCKET_BITS } from './edge-list.js';

/** Edges whose new sources share a bucket, and so are known by their low bits. */
interface Turned {
  readonly lowBits: Uint16Array;
  readonly labels: Adjacency['labels'];
  readonly targets: Uint32Array;
}

/**
 * The same edges, each turned round, by a radix sort. Writing each straight to its row would wait for
 * memory four times an edge. So they go to the part of the result that their bucket will fill, in the
 * order of their new targets, and are sorted within it by label and then by source. That takes two
 * more bytes an edge, and a copy of one bucket.
 */
export function transpose(rows: Adjacency): Adjacency {
  const { edgeCount, labelCount } = rows;
  const nodeCount = rows.nodeEdges.length - 1;
  const result = allocateAdjacency(nodeCount, edgeCount, labelCount, rows);
  const { nodeEdges, labels, targets } = result;
  const all = { lowBits: new Uint16Array(edgeCount), labels, targets };
  const ends = countBuckets(rows);
  const most = ends.reduce((left, right) => Math.max(left, right));
  const spare = {
    lowBits: new Uint16Array(most),
    labels: labels.slice(0, most),
    targets: new Uint32Array(most),
  };
  countsToStarts(ends, 0);
  turnIntoBuckets(rows, all, ends);
  const labelPlaces = new Uint32Array(labelCount);
  for (let first = 0; first < nodeCount; first += 1 << BUCKET_BITS) {
    const [start, end] = [nodeEdges[first], ends[first >>> BUCKET_BITS]];
    const rowPlaces = nodeEdges.subarray(first + 1, first + 1 + (1 << BUCKET_BITS));
    count(all, start, end, labelPlaces.fill(0), rowPlaces);
    countsToStarts(labelPlaces, 0);
    countsToStarts(rowPlaces, start);
    placeByLabel(all, start, end, labelPlaces, spare);
    placeBySource(spare, end - start, rowPlaces, all);
  }
  return result;
}

function countBuckets({ nodeEdges, targets, edgeCount }: Adjacency): Uint32Array {
  const counts = new Uint32Array((nodeEdges.length >>> BUCKET_BITS) + 1);
  for (let edge = 0; edge < edgeCount; edge++) counts[targets[edge] >>> BUCKET_BITS]++;
  return counts;
}

/** Moves each bucket's place to its end. */
function turnIntoBuckets(
  { nodeEdges, labels, targets }: Adjacency,
  { lowBits, labels: turnedLabels, targets: turnedTargets }: Turned,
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

function count(
  { lowBits, labels }: Turned,
  start: number,
  end: number,
  ofLabels: Uint32Array,
  ofSources: Uint32Array,
): void {
  for (let edge = start; edge < end; edge++) ofLabels[labels[edge]]++;
  for (let edge = start; edge < end; edge++) ofSources[lowBits[edge]]++;
}

function placeByLabel(
  { lowBits, labels, targets }: Turned,
  start: number,
  end: number,
  places: Uint32Array,
  { lowBits: newLowBits, labels: newLabels, targets: newTargets }: Turned,
): void {
  for (let edge = start; edge < end; edge++) {
    const label = labels[edge];
    const at = places[label]++;
    newLowBits[at] = lowBits[edge];
    newLabels[at] = label;
    newTargets[at] = targets[edge];
  }
}

function placeBySource(
  { lowBits, labels, targets }: Turned,
  end: number,
  places: Uint32Array,
  { labels: newLabels, targets: newTargets }: Turned,
): void {
  for (let edge = 0; edge < end; edge++) {
    const at = places[lowBits[edge]]++;
    newLabels[at] = labels[edge];
    newTargets[at] = targets[edge];
  }
}

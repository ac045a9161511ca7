import type { Rows } from '../../kernel/rows.js';

/** Up to this many edges, sorting by insertion beats calling the built-in sort. */
const SHORT_ROW = 32;

/** Sorts the rows of the nodes from `first` up to `end`, and closes the gaps that duplicates leave. */
export function sortRows(rows: Rows, first: number, end: number, firstEdge: number): void {
  const { nodeEdges, labels, targets } = rows;
  let keys = new Uint32Array(0);
  let kept = firstEdge;
  for (let node = first, edge = kept; node < end; node++) {
    const rowEnd = nodeEdges[node + 1];
    if (rowEnd - edge > SHORT_ROW) {
      if (keys.length < 2 * (rowEnd - edge)) keys = new Uint32Array(4 * (rowEnd - edge));
      sortLongRow(rows, edge, rowEnd, keys);
    }
    for (const start = kept; edge < rowEnd; edge++) {
      const label = labels[edge];
      const target = targets[edge];
      let at = kept;
      for (; at > start; at--) {
        const before = labels[at - 1];
        if (before < label || (before === label && targets[at - 1] <= target)) break;
        labels[at] = before;
        targets[at] = targets[at - 1];
      }
      if (at > start && labels[at - 1] === label && targets[at - 1] === target) {
        for (; at < kept; at++) {
          labels[at] = labels[at + 1];
          targets[at] = targets[at + 1];
        }
      } else {
        labels[at] = label;
        targets[at] = target;
        kept++;
      }
    }
    nodeEdges[node + 1] = kept;
  }
}

/** Each edge becomes one 64-bit key, with its label as the high word. */
function sortLongRow(
  { labels, targets }: Rows,
  start: number,
  end: number,
  keys: Uint32Array,
): void {
  for (let edge = start, at = 0; edge < end; edge++) {
    keys[at++] = targets[edge];
    keys[at++] = labels[edge];
  }
  new BigUint64Array(keys.buffer, 0, end - start).sort();
  for (let edge = start, at = 0; edge < end; edge++) {
    targets[edge] = keys[at++];
    labels[edge] = keys[at++];
  }
}

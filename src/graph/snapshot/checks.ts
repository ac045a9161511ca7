// A checksum finds accidents, but anyone can compute one. The kernel trusts its rows, so all that it
// relies on is checked here.

import { isUtf8 } from 'node:buffer';
import type { Adjacency } from '../../kernel/adjacency.js';
import { NameTable } from '../names/names.js';
import { FILLER, hashOf } from '../names/packed-names.js';
import { bytesOf } from './header.js';

/** Writes the running totals of `counts` after the 0 in `starts`, and gives the last of them. */
export function addUp(counts: ArrayLike<number>, starts: Int32Array | Uint32Array): number {
  let total = 0;
  for (let at = 0; at < counts.length; at++) {
    total += counts[at];
    starts[at + 1] = total;
  }
  return total;
}

/** Whether each name is UTF-8 and not empty, with just enough filler after it. */
export function arePacked(words: Int32Array, starts: Int32Array): boolean {
  const bytes = bytesOf(words);
  for (let id = 0; id + 1 < starts.length; id++) {
    const last = starts[id + 1] - 1;
    if (last < starts[id]) return false;
    // The last word without its filler. Its first byte is never filler.
    let bits = words[last];
    if (bits >>> 24 === FILLER)
      bits &= bits >> 8 === -1 ? 0xff : bits >> 16 === -1 ? 0xffff : 0xffffff;
    for (let at = starts[id]; at < last; at++) bits |= words[at];
    if ((bits & 0x80808080) === 0) continue;
    let end = 4 * last + 4;
    while (end > 4 * last + 1 && bytes[end - 1] === FILLER) end--;
    if (!isUtf8(bytes.subarray(4 * starts[id], end))) return false;
  }
  return true;
}

/**
 * Whether no name comes twice. Each sets a bit by its hash, and only the few that share their bit
 * are compared, which takes a fraction of the time and memory of a table of them all.
 */
export function areDistinct(words: Int32Array, starts: Int32Array): boolean {
  const hashes = new Int32Array(starts.length - 1);
  for (let id = 0; id < hashes.length; id++) {
    hashes[id] = hashOf(words, starts[id], starts[id + 1] - starts[id]);
  }
  const shared = sharedBits(hashes);
  const mask = shared.length - 1;
  const entries: number[] = [];
  for (let id = 0; id < hashes.length; id++) {
    const hash = hashes[id];
    if (shared[(hash >>> 5) & mask] & (1 << hash)) {
      entries.push(hash, starts[id], starts[id + 1] - starts[id]);
    }
  }
  const [suspects, count] = [new NameTable(), entries.length / 3];
  const ids = new Int32Array(count).fill(-1);
  suspects.internAll({ entries: new Int32Array(entries), words, ids }, 0, count);
  return suspects.size === count;
}

/** The bits that more than one hash chooses, among at least 16 bits for each. */
function sharedBits(hashes: Int32Array): Int32Array {
  const seen = new Int32Array(2 ** Math.ceil(Math.log2(1 + hashes.length / 2))).fill(0);
  const shared = seen.slice();
  for (let id = 0; id < hashes.length; id++) {
    const word = (hashes[id] >>> 5) & (seen.length - 1);
    const bit = 1 << hashes[id];
    if (seen[word] & bit) shared[word] |= bit;
    seen[word] |= bit;
  }
  return shared;
}

/**
 * Whether labels and targets are in range, and each row ascends. The rows' lengths are too
 * irregular to branch on, so it counts the edges that do not come after the one before them, and
 * sees that they all start rows.
 */
export function areRows(rows: Adjacency): boolean {
  return rows.edgeCount === 0 || countDescents(rows) === countDescentsAtStarts(rows);
}

/** -1 if an edge is out of range. */
function countDescents({ nodeEdges, labels, targets, edgeCount, labelCount }: Adjacency): number {
  const nodeCount = nodeEdges.length - 1;
  let descents = 0;
  for (let edge = 0, lastLabel = -1, lastTarget = 0; edge < edgeCount; edge++) {
    if (labels[edge] >= labelCount || targets[edge] >= nodeCount) return -1;
    const label = labels[edge] | 0;
    const target = targets[edge] | 0;
    descents += descends(lastLabel, lastTarget, label, target);
    lastLabel = label;
    lastTarget = target;
  }
  return descents;
}

function countDescentsAtStarts({ nodeEdges, labels, targets }: Adjacency): number {
  let descents = 0;
  for (let node = 1; node + 1 < nodeEdges.length; node++) {
    const edge = nodeEdges[node];
    if (edge === 0 || edge === nodeEdges[node + 1]) continue;
    descents += descends(labels[edge - 1], targets[edge - 1], labels[edge], targets[edge]);
  }
  return descents;
}

/** 1 if the second edge does not come after the first: the sign of a subtraction with a borrow. */
function descends(lastLabel: number, lastTarget: number, label: number, target: number): number {
  return (label - lastLabel + ((target - lastTarget - 1) >> 31)) >>> 31;
}

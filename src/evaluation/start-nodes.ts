import { sourcesOf } from '../graph/edges/label-sources.js';
import type { Run } from './run.js';

/** Sorting a list costs about as much as marking this many times its length. */
const MARKS_PER_SORTED = 32;
const NODES_PER_BATCH = 2 ** 12;

/**
 * Where a query with free ends starts, in ascending order: at least every node with an edge that
 * the machine's start state can take.
 */
export function startNodes({ graph, machine, kernel, directions }: Run): Uint32Array {
  const { nodeCount } = graph;
  const moves = (symbol: number): boolean => symbol >= 0 && kernel.call.startMovesOn(symbol) === 1;
  if (machine.startsEverywhere || directions.some(({ symbols }) => moves(symbols.other))) {
    const all = new Uint32Array(nodeCount);
    for (let node = 0; node < nodeCount; node++) all[node] = node;
    return all;
  }
  const lists = directions.flatMap(({ rows, symbols }) => {
    const labels = symbols.named.filter(([, symbol]) => moves(symbol)).map(([label]) => label);
    return sourcesOf(rows, labels);
  });
  if (lists.length === 1) return lists[0];
  const total = lists.reduce((sum, list) => sum + list.length, 0);
  return total * MARKS_PER_SORTED < nodeCount
    ? unionBySorting(lists, total)
    : unionByMarking(lists, total, nodeCount);
}

function unionBySorting(lists: readonly Uint32Array[], total: number): Uint32Array {
  const all = new Uint32Array(total);
  let end = 0;
  for (const list of lists) {
    all.set(list, end);
    end += list.length;
  }
  return all.sort().filter((node, index) => node !== all[index - 1]);
}

function unionByMarking(
  lists: readonly Uint32Array[],
  total: number,
  nodeCount: number,
): Uint32Array {
  const marks = new Uint8Array(nodeCount);
  for (const list of lists) for (let at = 0; at < list.length; at++) marks[list[at]] = 1;
  const union = new Uint32Array(Math.min(total, nodeCount) + 1);
  let size = 0;
  for (let node = 0; node < nodeCount; node++) {
    union[size] = node;
    size += marks[node];
  }
  return union.subarray(0, size);
}

/** The nodes that are not among the ascending `starts`, some at a time. */
export function* otherNodes(starts: Uint32Array, nodeCount: number): Generator<Uint32Array> {
  for (let first = 0, next = 0; first < nodeCount; first += NODES_PER_BATCH) {
    const others = new Uint32Array(Math.min(NODES_PER_BATCH, nodeCount - first));
    let size = 0;
    for (let node = first; node < first + others.length; node++) {
      if (next < starts.length && starts[next] === node) next++;
      else others[size++] = node;
    }
    if (size > 0) yield others.subarray(0, size);
  }
}

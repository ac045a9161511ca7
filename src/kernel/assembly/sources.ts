// Chooses the graph nodes that a product starts from.

import { Adjacency, backward, forward } from './adjacency';
import { allocateWords, allocateZeroed, at, NONE, put } from './arena';
import { move, NO_MOVES, rowOf } from './machine';

/** The chosen nodes in ascending order, followed by the others if `listOthers` was set. */
let nodes: usize = 0;

export function chosenNodes(): usize {
  return nodes;
}

export function chooseAllNodes(nodeCount: u32): u32 {
  nodes = allocateWords(nodeCount);
  for (let node: u32 = 0; node < nodeCount; node++) put(nodes, node, node);
  return nodeCount;
}

/** Chooses the nodes with an edge that the start state can take, and reads no other edge. */
export function chooseMovingNodes(nodeCount: u32, labelCount: u32, listOthers: bool): u32 {
  const words = (nodeCount + 63) >> 6;
  const marks = allocateZeroed((<u64>words) << 3);
  markSources(forward, labelCount, marks);
  markSources(backward, labelCount, marks);
  let count: u32 = 0;
  for (let word: u32 = 0; word < words; word++)
    count += <u32>popcnt(load<u64>(marks + (word << 3)));
  nodes = allocateWords(listOthers ? words << 6 : count);
  listMarked(marks, words, 0, nodes);
  // The bits past the last node come last, where the host does not look.
  if (listOthers) listMarked(marks, words, ~(<u64>0), nodes + ((<usize>count) << 2));
  return count;
}

function markSources(graph: Adjacency, labelCount: u32, marks: usize): void {
  const row = rowOf(0);
  if (graph.symbols === 0 || row === NO_MOVES) return;
  for (let label: u32 = 0; label < labelCount; label++) {
    const symbol = at(graph.symbols, label);
    if (symbol === NONE || move(row, 0, symbol) === NONE) continue;
    const end = at(graph.labelRuns, label + 1);
    for (let i = at(graph.labelRuns, label); i < end; i++) {
      const node = at(graph.labelSources, i);
      put(marks, node >> 5, at(marks, node >> 5) | (1 << (node & 31)));
    }
  }
}

function listMarked(marks: usize, words: u32, flip: u64, out: usize): void {
  let count: u32 = 0;
  for (let word: u32 = 0; word < words; word++) {
    for (let bits = load<u64>(marks + (word << 3)) ^ flip; bits !== 0; bits &= bits - 1) {
      put(out, count++, (word << 6) + <u32>ctz(bits));
    }
  }
}

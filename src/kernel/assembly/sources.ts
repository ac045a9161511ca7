// Chooses the graph nodes that a product starts from.

import { Adjacency, backward, forward } from './adjacency';
import { allocateWords, allocateZeroed, at, NONE, put } from './arena';
import { move, NO_MOVES, rowOf } from './machine';

/** The chosen nodes in ascending order. */
let nodes: usize = 0;
/** A bit for each node that `chooseMovingNodes` chose. */
let marks: usize = 0;

export function chosenNodes(): usize {
  return nodes;
}

export function chooseAllNodes(nodeCount: u32): u32 {
  nodes = allocateWords(nodeCount);
  for (let node: u32 = 0; node < nodeCount; node++) put(nodes, node, node);
  return nodeCount;
}

/** Chooses the nodes with an edge that the start state can take, and reads no other edge. */
export function chooseMovingNodes(nodeCount: u32, labelCount: u32): u32 {
  const words = (nodeCount + 63) >> 6;
  marks = allocateZeroed((<u64>words) << 3);
  markSources(forward, labelCount);
  markSources(backward, labelCount);
  let count: u32 = 0;
  for (let word: u32 = 0; word < words; word++)
    count += <u32>popcnt(load<u64>(marks + (word << 3)));
  nodes = allocateWords(count);
  listMarked(words, 0, nodes);
  return count;
}

/** Lists the nodes that `chooseMovingNodes` left out. */
export function otherNodes(nodeCount: u32): usize {
  const words = (nodeCount + 63) >> 6;
  const others = allocateWords(words << 6);
  // The bits past the last node come last, where the host does not look.
  listMarked(words, ~(<u64>0), others);
  return others;
}

function markSources(graph: Adjacency, labelCount: u32): void {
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

function listMarked(words: u32, flip: u64, out: usize): void {
  let count: u32 = 0;
  for (let word: u32 = 0; word < words; word++) {
    for (let bits = load<u64>(marks + (word << 3)) ^ flip; bits !== 0; bits &= bits - 1) {
      put(out, count++, (word << 6) + <u32>ctz(bits));
    }
  }
}

// The product's strongly connected components (Tarjan, with an explicit stack), as an acyclic graph
// in compressed rows. Every edge leads to a component with a lower number.

import { allocateWords, allocateZeroedWords, at, NONE, put } from './arena';
import { edgeStarts, edges, sourceCount, targetOf } from './product';

/** In `low`: the node's component is finished, and its number is in the bits below. */
const FINISHED: u32 = 0x80000000;

/** For each product node: 0 if unseen, then its low link, then FINISHED + its component. */
let low: usize = 0;
/** Nodes whose component is still open. A node's place here, plus one, is its index. */
let open: usize = 0;
/** For each component, the last component that listed it as a successor, plus one. */
let listedBy: usize = 0;

export let componentCount: u32 = 0;
export let successorStarts: usize = 0;
export let successors: usize = 0;
export let targetStarts: usize = 0;
export let targets: usize = 0;

export function componentOf(node: u32): u32 {
  return at(low, node) - FINISHED;
}

export function condense(): void {
  const nodeCount = targetOf.length;
  low = allocateZeroedWords(nodeCount);
  open = allocateWords(nodeCount);
  listedBy = allocateZeroedWords(nodeCount);
  successorStarts = allocateZeroedWords(nodeCount + 1);
  targetStarts = allocateZeroedWords(nodeCount + 1);
  successors = allocateWords(edges.length);
  targets = allocateWords(nodeCount);
  componentCount = 0;
  // A frame is the node's place in `open` and the next edge to try.
  const frames = allocateWords(nodeCount << 1);
  for (let source: u32 = 0; source < sourceCount; source++) {
    if (at(low, source) === 0) explore(source, frames);
  }
}

function explore(root: u32, frames: usize): void {
  const starts = edgeStarts.data;
  const lows = low;
  let depth: u32 = 0;
  let place: u32 = 0;
  let edge = at(starts, root);
  let openCount: u32 = 1;
  put(open, 0, root);
  put(lows, root, 1);
  for (;;) {
    const node = at(open, place);
    const end = at(starts, node + 1);
    let lowest = at(lows, node);
    // A finished node's entry is larger than any link, so it never lowers one.
    for (; edge < end && at(lows, edges.get(edge)) !== 0; edge++) {
      lowest = min(lowest, at(lows, edges.get(edge)));
    }
    put(lows, node, lowest);
    if (edge < end) {
      // The same edge is tried again on return, which passes the child's link up.
      const child = edges.get(edge);
      put(frames, depth++, place);
      put(frames, depth++, edge);
      place = openCount++;
      put(open, place, child);
      put(lows, child, openCount);
      edge = at(starts, child);
      continue;
    }
    if (lowest === place + 1) {
      finishComponent(place, openCount);
      openCount = place;
    }
    if (depth === 0) return;
    edge = at(frames, --depth);
    place = at(frames, --depth);
  }
}

function finishComponent(first: u32, end: u32): void {
  const component = componentCount++;
  let successorCount = at(successorStarts, component);
  let targetCount = at(targetStarts, component);
  for (let i = first; i < end; i++) put(low, at(open, i), FINISHED + component);
  put(listedBy, component, component + 1);
  for (let i = first; i < end; i++) {
    const node = at(open, i);
    if (targetOf.get(node) !== NONE) put(targets, targetCount++, targetOf.get(node));
    const lastEdge = edgeStarts.get(node + 1);
    for (let edge = edgeStarts.get(node); edge < lastEdge; edge++) {
      const successor = componentOf(edges.get(edge));
      if (at(listedBy, successor) === component + 1) continue;
      put(listedBy, successor, component + 1);
      put(successors, successorCount++, successor);
    }
  }
  put(successorStarts, component + 1, successorCount);
  put(targetStarts, component + 1, targetCount);
}

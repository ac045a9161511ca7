// The reachable part of automaton × graph, in compressed rows. Its nodes are numbered as they are
// found, so the lists are also the queue, and the first `sourceCount` are (start state, source).

import { Adjacency, backward, forward } from './adjacency';
import { allocateZeroed, at, NONE, put } from './arena';
import { List } from './list';
import { accepts, CHOICE, choices, move, NO_MOVES, rowOf } from './machine';
import { PAGED_STATES, PairTable } from './pair-table';

/** Steps between returns to the host, which checks the clock. */
export const SLICE: u32 = 1 << 16;

const states = new List();
export const graphNodes = new List();
export const edgeStarts = new List();
export const edges = new List();
/** For each product node, the number of its target if its state accepts, or NONE. */
export const targetOf = new List();
/** The graph node of each target. */
export const targetNodes = new List();
export let sourceCount: u32 = 0;

const productNumbers = new PairTable();
const targetNumbers = new PairTable();
/** A 64-bit count for each symbol: the graph edges followed on it. */
let followed: usize = 0;

/** Starts from the `count` graph nodes at `sources`. */
export function beginProduct(sources: usize, count: u32, nodeCount: u32, symbols: u32): void {
  // A page costs a word for every graph node, which only pays when much of the graph is in play.
  const paged = count > nodeCount >> 7;
  productNumbers.reset(nodeCount, paged ? PAGED_STATES : 0);
  targetNumbers.reset(nodeCount, paged ? 1 : 0);
  followed = allocateZeroed((<u64>symbols) << 3);
  states.reset(count * 3);
  graphNodes.reset(count * 3);
  edgeStarts.reset(count * 3);
  targetOf.reset(count * 3);
  targetNodes.reset(count * 2);
  edges.reset(count * 6);
  edgeStarts.push(0);
  sourceCount = count;
  // No edge leads to the sources, so their numbers go to spare room.
  visit(0, sources, count, edges.reserve(count));
}

/** Expands a slice of the queue. Returns whether the product is whole. */
export function growProduct(): bool {
  let work: u32 = 0;
  for (let next = targetOf.length; next < states.length; next++) {
    if (work > SLICE) return false;
    const state = states.get(next);
    const node = graphNodes.get(next);
    targetOf.push(inline.always(accepts(state)) ? inline.always(targetNumber(node)) : NONE);
    const row = inline.always(rowOf(state));
    if (row !== NO_MOVES) {
      if (forward.symbols !== 0) work += inline.always(follow(forward, row, state, node));
      if (backward.symbols !== 0) work += follow(backward, row, state, node);
    }
    work += 1 + edges.length - edgeStarts.get(next);
    edgeStarts.push(edges.length);
  }
  return true;
}

export function productNodeCount(): u32 {
  return states.length;
}

export function productEdgeCount(): u32 {
  return edges.length;
}

export function edgesFollowed(symbol: u32): f64 {
  return <f64>load<u64>(followed + ((<usize>symbol) << 3));
}

/** Adds the edges that leave (state, node) in one direction. Returns the runs that it looked at. */
function follow(graph: Adjacency, row: usize, state: u32, node: u32): u32 {
  const symbols = graph.symbols;
  const runLabels = graph.runLabels;
  const first = at(graph.nodeRuns, node);
  const end = at(graph.nodeRuns, node + 1);
  for (let run = first; run < end; run++) {
    const symbol = at(symbols, at(runLabels, run));
    if (symbol === NONE) continue;
    const cell = inline.always(move(row, state, symbol));
    if (cell === NONE) continue;
    const from = at(graph.runEdges, run);
    const count = at(graph.runEdges, run + 1) - from;
    const targets = graph.targets + ((<usize>from) << 2);
    const counter = followed + ((<usize>symbol) << 3);
    store<u64>(counter, load<u64>(counter) + count);
    if (cell < CHOICE) inline.always(visit(cell, targets, count, edges.extend(count)));
    else
      for (let i = cell - CHOICE; at(choices, i) !== NONE; i++)
        visit(at(choices, i), targets, count, edges.extend(count));
  }
  return end - first;
}

/** Writes to `out` the numbers of (state, node) for `count` graph nodes, and queues the new ones. */
function visit(state: u32, nodes: usize, count: u32, out: usize): void {
  const page = productNumbers.pageOf(state);
  const queuedStates = states.reserve(count);
  const queuedNodes = graphNodes.reserve(count);
  let fresh = states.length;
  // Each pair is written first and kept only if it is new.
  for (let i: u32 = 0; i < count; i++) {
    const node = at(nodes, i);
    const number = productNumbers.number(page, state, node, fresh);
    put(out, i, number);
    put(queuedStates, fresh, state);
    put(queuedNodes, fresh, node);
    fresh += u32(number === fresh);
  }
  states.length = fresh;
  graphNodes.length = fresh;
}

function targetNumber(node: u32): u32 {
  const fresh = targetNodes.length;
  const number = targetNumbers.number(targetNumbers.pageOf(0), 0, node, fresh);
  put(targetNodes.reserve(1), fresh, node);
  targetNodes.length = fresh + u32(number === fresh);
  return number;
}

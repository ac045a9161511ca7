// The reachable part of automaton × graph, in compressed rows. Its nodes are numbered as they are
// found, so the lists are also the queue, and the first `sourceCount` are (start state, source).

import { isWanted, nodeCount, prefetchRows } from './adjacency';
import { at, NONE, put } from './arena';
import { List, NO_LIST } from './list';
import { accepts } from './machine';
import { listMoves, MOVE_WORDS, moves } from './moves';
import { PairTable } from './pair-table';
import { refine } from './refinement';

/** When much of the graph is in play, this many states are taken to have many pairs. */
const EAGER_STATES: u32 = 16;
/** The queue's entries whose rows are fetched together. */
const BATCH: u32 = 32;

let states = NO_LIST;
export let graphNodes = NO_LIST;
export let edgeStarts = NO_LIST;
export let edges = NO_LIST;
/** For each product node, the number of its target if it ends a pair, or NONE. */
export let targetOf = NO_LIST;
/** The graph node of each target. */
export let targetNodes = NO_LIST;
export let sourceCount: u32 = 0;

let productNumbers = changetype<PairTable>(0);
let targetNumbers = changetype<PairTable>(0);

/** Starts from the `count` different graph nodes at `sources`. */
export function beginProduct(sources: usize, count: u32): void {
  const paged = count > nodeCount >> 7;
  productNumbers = PairTable.create(paged ? EAGER_STATES : 0);
  targetNumbers = PairTable.create(paged ? 1 : 0);
  states = List.create(count * 3);
  graphNodes = List.create(count * 3);
  edgeStarts = List.create(count * 3);
  targetOf = List.create(count * 3);
  targetNodes = List.create(count * 2);
  edges = List.create(count * 6);
  edgeStarts.push(0);
  sourceCount = count;
  // No edge leads to the sources, so their numbers go to spare room.
  visit(0, sources, count, edges.reserve(count));
}

/** Expands the queue for about `steps` steps. Returns whether the product is whole. */
export function growProduct(steps: u32): bool {
  refine(steps);
  let work: u32 = 0;
  for (let next = targetOf.length; next < states.length; next++) {
    if (work > steps) return false;
    if (next % BATCH === 0) {
      prefetchRows(graphNodes.data + (next << 2), min(BATCH, states.length - next), 1);
    }
    const state = states.get(next);
    const node = graphNodes.get(next);
    const ends = inline.always(accepts(state)) && inline.always(isWanted(node));
    targetOf.push(ends ? inline.always(targetNumber(node)) : NONE);
    moves.length = 0;
    work += 1 + inline.always(listMoves(state, node));
    for (let move: u32 = 0; move < moves.length; move += MOVE_WORDS) {
      const count = moves.get(move + 2);
      inline.always(visit(moves.get(move), moves.get(move + 1), count, edges.extend(count)));
      work += count;
    }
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

/** Writes to `out` the numbers of (state, node) for `count` graph nodes, and queues the new ones. */
function visit(state: u32, nodes: usize, count: u32, out: usize): void {
  const page = productNumbers.prepare(state, count);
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
  const number = targetNumbers.number(targetNumbers.prepare(0, 1), 0, node, fresh);
  put(targetNodes.reserve(1), fresh, node);
  targetNodes.length = fresh + u32(number === fresh);
  return number;
}

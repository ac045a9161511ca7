// The one step of machine × graph: the moves that leave a pair (state, node). The product stores
// where they lead, and a walk only notes it.
//
// A run is the edges of a node that share a label, so a machine takes or skips it in one step. A
// move has four words: the next state, the address of the run's targets, their count, and a spare.

import { Adjacency, direction, directionCount } from './adjacency';
import { allocateZeroed, allocateZeroedWords, at, NONE, put } from './arena';
import { List, NO_LIST } from './list';
import { CHOICE, choices, isLazy, move, NO_MOVES, rowOf } from './machine';
import { liesWithin } from './subset-table';

export const MOVE_WORDS: u32 = 4;

/** Longer runs are kept whole: thinning reads every edge, and a walk may stop before most. */
const LONGEST_THINNED: u32 = 16;
const RIVAL_PLACES: u32 = 1024;
/** An edge that is dropped pays for comparing about this many. */
const GAIN_OF_A_DROP: i32 = 8;
const TRIAL_EDGES: i32 = 512;

export let moves = NO_LIST;
/** A 64-bit count for each symbol: the graph edges followed on it. */
let followed: usize = 0;
/** By the low bits of a graph node, the last thinned move to it. Stale entries fail a check. */
let rivals: usize = 0;
/** Edges that may still be compared. Thinning stops by itself where it drops too few. */
let thinningCredit: i32 = 0;

/** Call once the machine is loaded. */
export function beginMoves(symbols: u32): void {
  moves = List.create(64 * MOVE_WORDS);
  followed = allocateZeroed((<u64>symbols) << 3);
  rivals = isLazy() ? allocateZeroedWords(RIVAL_PLACES) : 0;
  thinningCredit = 0;
}

export function tryThinning(): void {
  if (isLazy()) thinningCredit = min(max(thinningCredit, TRIAL_EDGES), 16 * TRIAL_EDGES);
}

export function edgesFollowed(symbol: u32): f64 {
  return <f64>load<u64>(followed + ((<usize>symbol) << 3));
}

/** Appends the pair's moves. Returns the runs that it looked at. */
export function listMoves(state: u32, node: u32): u32 {
  const row = inline.always(rowOf(state));
  if (row === NO_MOVES) return 0;
  const first = moves.length;
  let runs: u32 = 0;
  for (let index: u32 = 0; index < directionCount; index++) {
    runs += inline.always(listRuns(direction(index), row, state, node, first));
  }
  return runs;
}

function listRuns(graph: Adjacency, row: usize, state: u32, node: u32, firstMove: u32): u32 {
  const end = at(graph.nodeEdges, node + 1);
  let runs: u32 = 0;
  for (let next = at(graph.nodeEdges, node); next < end; runs++) {
    const edge = next;
    const label = graph.labelOf(edge);
    next = graph.runEnd(edge, end, label);
    const symbol = graph.symbolOf(label);
    if (symbol === NONE) continue;
    const cell = inline.always(move(row, state, symbol));
    if (cell === NONE) continue;
    const count = next - edge;
    const targets = graph.targets + ((<usize>edge) << 2);
    const counter = followed + ((<usize>symbol) << 3);
    store<u64>(counter, load<u64>(counter) + count);
    if (thinningCredit > 0 && count <= LONGEST_THINNED) {
      for (let i: u32 = 0; i < count; i++) thin(cell, targets + ((<usize>i) << 2), firstMove);
    } else if (cell < CHOICE) {
      inline.always(addMove(cell, targets, count, NONE));
    } else {
      for (let i = cell - CHOICE; at(choices, i) !== NONE; i++) {
        addMove(at(choices, i), targets, count, NONE);
      }
    }
  }
  return runs;
}

function addMove(state: u32, targets: usize, count: u32, spare: u32): void {
  const added = moves.extend(MOVE_WORDS);
  store<u32>(added, state);
  store<u32>(added, <u32>targets, 4);
  store<u32>(added, count, 8);
  store<u32>(added, spare, 12);
}

/**
 * Adds a move along one edge, unless a parallel edge does at least as well. Views overlap, so many
 * join the same two nodes. A smaller subset of B has fewer ways to go wrong, so the complement
 * accepts from it all that it accepts from a larger one. The spare word links the moves to a node.
 */
function thin(state: u32, target: usize, firstMove: u32): void {
  const node = load<u32>(target);
  const place = node & (RIVAL_PLACES - 1);
  let last = at(rivals, place);
  if (last < firstMove || last >= moves.length || !leadsOnlyTo(last, node)) last = NONE;
  for (let rival = last; rival !== NONE; rival = moves.get(rival + 3)) {
    const other = moves.get(rival);
    if (other !== state && !inline.always(liesWithin(other, state))) {
      if (!inline.always(liesWithin(state, other))) continue;
      moves.set(rival, state);
      moves.set(rival + 1, <u32>target);
    }
    thinningCredit += GAIN_OF_A_DROP;
    return;
  }
  thinningCredit--;
  put(rivals, place, moves.length);
  inline.always(addMove(state, target, 1, last));
}

function leadsOnlyTo(index: u32, node: u32): bool {
  return moves.get(index + 2) === 1 && load<u32>(moves.get(index + 1)) === node;
}

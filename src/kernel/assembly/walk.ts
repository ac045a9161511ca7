// A breadth-first search of machine × graph that stores no edges, and can stop anywhere, even
// within a run. Targets are reported as they are found: nearest first, each by a shortest path.
//
// An entry of the queue is (state, graph node). A traced walk, or one from several sources at once,
// adds: the source's place, the entry that it came from, and the address of the edge's target.

import { findSorted, isCached, isWanted, prefetchRows, wanted, wantedCount } from './adjacency';
import { at, NONE } from './arena';
import { addGroup, batchTargets, emptyBatch, resetBatch } from './batch';
import { MOST_ORDERED, orderByNode, resetFrontier } from './frontier';
import { List, NO_LIST } from './list';
import { accepts } from './machine';
import { listMoves, MOVE_WORDS, moves } from './moves';
import { refine } from './refinement';
import { beginSeen, createSeen, forget, see } from './seen';

const SHORT_ENTRY: u32 = 2;
const LONG_ENTRY: u32 = 5;
/** Entries whose moves are listed together, so that their cache misses overlap. */
const ENTRIES_PER_ROUND: u32 = 16;

let queue = NO_LIST;
let entryWords: u32 = 0;
/** With long entries: for each target of the batch, where its entry starts. */
let foundEntries = NO_LIST;
let sources: usize = 0;
let sourceCount: u32 = 0;
/** The next entry to list moves for, and the next move to take. */
let head: u32 = 0;
let nextMove: u32 = 0;
/** The end of the entries that are as near as the head, and of those of them that are in order. */
let levelEnd: u32 = 0;
let orderedEnd: u32 = 0;
/** Pairs that may still be found. The walk ends at 0. */
let missing: u64 = 0;
let pairsSeen: u64 = 0;
let edgesTaken: u64 = 0;

export function prepareWalks(longEntries: bool): void {
  entryWords = longEntries ? LONG_ENTRY : SHORT_ENTRY;
  queue = List.create(256);
  foundEntries = List.create(0);
  pairsSeen = 0;
  edgesTaken = 0;
  createSeen();
  resetFrontier();
  resetBatch();
}

/** Starts from the `count` graph nodes at `nodes`. Several need long entries, and a fresh start. */
export function beginWalk(nodes: usize, count: u32): void {
  for (let entry: u32 = 0; entry < queue.length; entry += entryWords) {
    forget(queue.get(entry) + 1, queue.get(entry + 1));
    forget(0, queue.get(entry + 1));
  }
  beginSeen(count);
  sources = nodes;
  sourceCount = count;
  queue.length = 0;
  moves.length = 0;
  head = 0;
  levelEnd = 0;
  orderedEnd = 0;
  nextMove = 0;
  missing = wanted === 0 ? u64.MAX_VALUE : <u64>wantedCount * count;
}

/** Walks for about `steps` steps, and leaves a batch. Returns whether the walk is over. */
export function advanceWalk(steps: u32): bool {
  emptyBatch();
  foundEntries.length = 0;
  if (queue.length === 0) {
    for (let i: u32 = 0; i < sourceCount; i++) arrive(i, 0, accepts(0), sources + (i << 2), NONE);
  }
  let work: u32 = 0;
  while (work < steps && !isOver()) {
    work += nextMove < moves.length ? takeMoves(steps - work) : listRound();
  }
  if (sourceCount === 1) addGroup(load<u32>(sources), 0, batchTargets.length);
  refine(work);
  return isOver();
}

export function walkedNodes(): f64 {
  return <f64>pairsSeen;
}

export function walkedEdges(): f64 {
  return <f64>edgesTaken;
}

export function walkQueueData(): usize {
  return queue.data;
}

export function walkQueueLength(): u32 {
  return queue.length;
}

export function walkFoundData(): usize {
  return foundEntries.data;
}

function isOver(): bool {
  return missing === 0 || (nextMove === moves.length && head === queue.length);
}

/** Lists the moves of the next few entries. Each move's spare word is set to its entry. */
function listRound(): u32 {
  moves.length = 0;
  nextMove = 0;
  let work: u32 = 0;
  const end = min(readyEnd(), head + ENTRIES_PER_ROUND * entryWords);
  prefetchRows(queue.data + ((head + 1) << 2), end - head, entryWords);
  for (; head < end; head += entryWords) {
    const first = moves.length;
    work += 1 + inline.always(listMoves(queue.get(head), queue.get(head + 1)));
    for (let move = first; move < moves.length; move += MOVE_WORDS) moves.set(move + 3, head);
  }
  if (wanted !== 0 && wantedCount === 1 && sourceCount === 1) seekGoal();
  return work;
}

/** The end of the entries that may be expanded now. Long ones refer to each other, so cannot move. */
function readyEnd(): u32 {
  if (entryWords === LONG_ENTRY || isCached()) return queue.length;
  if (head === levelEnd) levelEnd = queue.length;
  if (head === orderedEnd) {
    orderedEnd = min(levelEnd, head + MOST_ORDERED * SHORT_ENTRY);
    orderByNode(queue.data + (head << 2), (orderedEnd - head) / SHORT_ENTRY);
  }
  return orderedEnd;
}

/** A run's targets are sorted, so the one wanted node is found without taking the others. */
function seekGoal(): void {
  for (let move: u32 = 0; move < moves.length && missing > 0; move += MOVE_WORDS) {
    if (!accepts(moves.get(move))) continue;
    const target = findSorted(moves.get(move + 1), moves.get(move + 2), at(wanted, 0));
    if (target === 0) continue;
    edgesTaken++;
    arrive(0, moves.get(move), true, target, moves.get(move + 3));
  }
}

/** Takes up to `most` edges of the listed moves, and returns how many. */
function takeMoves(most: u32): u32 {
  let taken: u32 = 0;
  while (nextMove < moves.length && taken < most) {
    const move = moves.data + ((<usize>nextMove) << 2);
    const state = load<u32>(move);
    const from = load<u32>(move, 12);
    const source = sourceCount === 1 ? 0 : queue.get(from + 2);
    const accepting = inline.always(accepts(state));
    const count = min(load<u32>(move, 8), most - taken);
    let target = <usize>load<u32>(move, 4);
    for (const end = target + ((<usize>count) << 2); target < end; target += 4) {
      inline.always(arrive(source, state, accepting, target, from));
    }
    taken += count;
    store<u32>(move, <u32>target, 4);
    store<u32>(move, load<u32>(move, 8) - count, 8);
    if (load<u32>(move, 8) === 0) nextMove += MOVE_WORDS;
  }
  edgesTaken += taken;
  return taken;
}

/** Queues (state, the node at `target`) if it is new, and reports the node if it ends a new pair. */
function arrive(source: u32, state: u32, accepting: bool, target: usize, from: u32): void {
  const node = load<u32>(target);
  if (!inline.always(see(source, state + 1, node))) return;
  pairsSeen++;
  const entry = queue.extend(entryWords);
  store<u32>(entry, state);
  store<u32>(entry, node, 4);
  if (entryWords === LONG_ENTRY) {
    store<u32>(entry, source, 8);
    store<u32>(entry, from, 12);
    store<u32>(entry, <u32>target, 16);
  }
  if (!accepting || !inline.always(isWanted(node)) || !inline.always(see(source, 0, node))) return;
  missing--;
  batchTargets.push(node);
  if (entryWords === LONG_ENTRY) foundEntries.push(queue.length - LONG_ENTRY);
  if (sourceCount > 1) addGroup(at(sources, source), batchTargets.length - 1, batchTargets.length);
}

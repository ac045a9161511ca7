// Reachability by one search from each source: the best way while sources reach little.
// A mark is the number of the search that last saw a node, so nothing is cleared between searches.

import { allocateWords, allocateZeroedWords, at, NONE, put } from './arena';
import { addGroup, batchTargets } from './batch';
import { edgeStarts, edges, graphNodes, targetNodes, targetOf } from './product';

let nodeMarks: usize = 0;
let targetMarks: usize = 0;
let queue: usize = 0;
let found: usize = 0;
/** For each node, the number of targets that it reaches plus one, or 0 if that is not known. */
let knownCounts: usize = 0;
let mark: u32 = 0;
/** Nodes and edges visited by all searches so far. */
export let searchWork: u64 = 0;

export function beginSearches(): void {
  nodeMarks = allocateZeroedWords(targetOf.length);
  targetMarks = allocateZeroedWords(targetNodes.length);
  queue = allocateWords(targetOf.length + 1);
  found = allocateWords(targetNodes.length + 1);
  knownCounts = allocateZeroedWords(targetOf.length);
  mark = 0;
  searchWork = 0;
}

/**
 * A source with one way on reaches what its successor does. In a hierarchy most sources are such,
 * and siblings share the successor, so it is searched from once.
 */
export function countTargets(source: u32): u32 {
  const edge = edgeStarts.get(source);
  const passesOn = edgeStarts.get(source + 1) === edge + 1 && targetOf.get(source) === NONE;
  if (!passesOn) return search(source, false);
  const next = edges.get(edge);
  if (at(knownCounts, next) === 0) put(knownCounts, next, search(next, false) + 1);
  searchWork++;
  return at(knownCounts, next) - 1;
}

/** Counts the targets of one source, and adds them to the batch if `listing`. */
export function search(source: u32, listing: bool): u32 {
  const current = ++mark;
  const starts = edgeStarts.data;
  const successors = edges.data;
  const targets = targetOf.data;
  const seenNodes = nodeMarks;
  const seenTargets = targetMarks;
  const waiting = queue;
  let count: u32 = 0;
  let work: u32 = 0;
  let tail: u32 = 1;
  put(waiting, 0, source);
  put(seenNodes, source, current);
  // Each item is written first and kept only if it is new, which spares an unpredictable branch.
  for (let head: u32 = 0; head < tail; head++) {
    const node = at(waiting, head);
    const target = at(targets, node);
    if (target !== NONE) {
      put(found, count, target);
      count += u32(at(seenTargets, target) !== current);
      put(seenTargets, target, current);
    }
    const first = at(starts, node);
    const end = at(starts, node + 1);
    work += end - first;
    for (let edge = first; edge < end; edge++) {
      const next = at(successors, edge);
      put(waiting, tail, next);
      tail += u32(at(seenNodes, next) !== current);
      put(seenNodes, next, current);
    }
  }
  searchWork += work + tail;
  if (listing) {
    const start = batchTargets.length;
    const out = batchTargets.extend(count);
    for (let i: u32 = 0; i < count; i++) put(out, i, targetNodes.get(at(found, i)));
    addGroup(graphNodes.get(source), start, start + count);
  }
  return count;
}

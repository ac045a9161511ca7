// Turns the lazy machine into the minimal DFA while it runs: gives every reachable subset its row,
// finds the equivalent ones by Moore's algorithm, and points each move at one member of its class.
// Subsets keep their numbers and their words, so what was built from them stays right.
//
// Arrays here are indexed by a subset's number plus one, which puts NONE, the dead state, at 0.

import { allocateWords, allocateZeroedWords, at, NONE, put } from './arena';
import { List, NO_LIST } from './list';
import { dropMoves, NO_MOVES, wholeRow } from './machine';
import { rowBytes, subsetAccepts, symbolCount, unitedRows } from './subset-step';
import { liesWithin, setBytes, subsetCount } from './subset-table';

/** The dead state, then the subsets that the start reaches. The first `completed` have rows. */
let reached = NO_LIST;
let isReached = NO_LIST;
let completed: u32 = 0;
let deadRow: usize = 0;
/** Each subset's class, as the index of its first member. 0 until all have rows. */
let classes: usize = 0;
let nextClasses: usize = 0;
let classCount: u32 = 0;
/** An open-addressed table of the first member of each class, as a place in `reached` plus one. */
let slots: usize = 0;
let slotBits: u32 = 0;
export let isMergingDone: bool = false;

export function beginMerging(): void {
  reached = List.create(0);
  isReached = List.create(0);
  deadRow = allocateWords(symbolCount);
  memory.fill(deadRow, 0xff, symbolCount << 2);
  reach(NONE);
  reach(0);
  completed = 1;
  classes = 0;
  isMergingDone = false;
}

/** Completes a subset, or does a round of Moore's algorithm. Returns about the bytes it touched. */
export function advanceMerging(): u64 {
  if (completed < reached.length) return complete(reached.get(completed++));
  if (classes === 0) beginClasses();
  const before = classCount;
  splitClasses();
  if (classCount === before) redirect();
  return <u64>reached.length * (symbolCount + 8) * 48;
}

function complete(subset: u32): u64 {
  const known = subsetCount();
  const row = rowAt(subset);
  for (let symbol: u32 = 0; symbol < symbolCount; symbol++) reach(at(row, symbol));
  // Looking a set up, and still more adding one, mostly waits for memory.
  const lookups = <u64>symbolCount + 8 * (subsetCount() - known);
  return <u64>unitedRows * rowBytes + lookups * (256 + 4 * setBytes);
}

function reach(subset: u32): void {
  while (isReached.length <= subset + 1) isReached.push(0);
  if (isReached.get(subset + 1) !== 0) return;
  isReached.set(subset + 1, 1);
  reached.push(subset);
}

function rowAt(subset: u32): usize {
  const row = subset === NONE ? NO_MOVES : wholeRow(subset);
  return row === NO_MOVES ? deadRow : row;
}

function beginClasses(): void {
  classes = allocateZeroedWords(isReached.length);
  nextClasses = allocateWords(isReached.length);
  slotBits = 33 - clz(reached.length);
  slots = allocateWords(1 << slotBits);
  for (let i: u32 = 1; i < reached.length; i++) {
    put(classes, reached.get(i) + 1, u32(subsetAccepts(reached.get(i))));
  }
  classCount = 0;
}

/** Keeps two subsets in a class only if each symbol takes them to one class. */
function splitClasses(): void {
  memory.fill(slots, 0, 4 << slotBits);
  classCount = 0;
  for (let i: u32 = 0; i < reached.length; i++) {
    const subset = reached.get(i);
    let slot = signatureHash(subset) >>> (32 - slotBits);
    while (at(slots, slot) !== 0 && !moveAlike(subset, reached.get(at(slots, slot) - 1))) {
      slot = (slot + 1) & ((1 << slotBits) - 1);
    }
    if (at(slots, slot) === 0) {
      put(slots, slot, i + 1);
      classCount++;
    }
    put(nextClasses, subset + 1, reached.get(at(slots, slot) - 1) + 1);
  }
  const old = classes;
  classes = nextClasses;
  nextClasses = old;
}

function classOf(subset: u32): u32 {
  return at(classes, subset + 1);
}

function signatureHash(subset: u32): u32 {
  const row = rowAt(subset);
  let hash = classOf(subset) * 0x9e3779b1;
  for (let symbol: u32 = 0; symbol < symbolCount; symbol++) {
    hash = (rotl(hash, 13) ^ classOf(at(row, symbol))) * 0x9e3779b1;
  }
  return hash;
}

function moveAlike(left: u32, right: u32): bool {
  if (classOf(left) !== classOf(right)) return false;
  const leftRow = rowAt(left);
  const rightRow = rowAt(right);
  for (let symbol: u32 = 0; symbol < symbolCount; symbol++) {
    if (classOf(at(leftRow, symbol)) !== classOf(at(rightRow, symbol))) return false;
  }
  return true;
}

/** A class is stood for by a large member, which lets thinning see most of what it covers. */
function redirect(): void {
  const chosen = nextClasses;
  for (let i: u32 = 0; i < reached.length; i++) {
    const subset = reached.get(i);
    const own = classOf(subset);
    if (own === subset + 1 || (own !== 0 && liesWithin(at(chosen, own), subset))) {
      put(chosen, own, subset);
    }
  }
  for (let i: u32 = 1; i < reached.length; i++) {
    const row = rowAt(reached.get(i));
    let all = NONE;
    for (let symbol: u32 = 0; symbol < symbolCount; symbol++) {
      put(row, symbol, at(chosen, classOf(at(row, symbol))));
      all &= at(row, symbol);
    }
    if (all === NONE) dropMoves(reached.get(i));
  }
  isMergingDone = true;
}

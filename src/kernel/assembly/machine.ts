// Where the product builder gets the next state from: the only thing in which methods differ.
//
// A state's row has one cell for each symbol. A cell is a state; or NONE; or, with its top bit set,
// an index into `choices`, where a run of states ends with NONE.

import { NONE } from './arena';
import { List } from './list';
import { stepAll, stepOne, subsetAccepts, symbolCount } from './subset-step';

/** An NFA or DFA whose rows the host wrote out. */
const TABLE: u32 = 0;
/** Bitvectors, with Next computed anew at each use (Algorithm 2). */
const BITVECTOR: u32 = 1;
/** Subsets whose rows are computed on first use and kept. */
const LAZY: u32 = 2;

/** Flags of a table's state. */
const ACCEPTING: u8 = 1;
const MOVING: u8 = 2;

export const CHOICE: u32 = 0x80000000;
/** Rows that are no address: a state with no move, and a state that computes each move. */
export const NO_MOVES: usize = 0;
const COMPUTED: usize = 1;
/** In `lazyRowStarts`, beside NONE for a row that is not computed yet. */
const EMPTY_ROW: u32 = NONE - 1;

let kind: u32 = TABLE;
let table: usize = 0;
let tableRowBytes: usize = 0;
let flags: usize = 0;
export let choices: usize = 0;
const lazyCells = new List();
const lazyRowStarts = new List();

export function useTable(cells: usize, symbols: u32, stateFlags: usize, choiceRuns: usize): void {
  kind = TABLE;
  table = cells;
  tableRowBytes = (<usize>symbols) << 2;
  flags = stateFlags;
  choices = choiceRuns;
}

/** Call after `loadBitNfa`. */
export function useSubsets(remember: bool): void {
  kind = remember ? LAZY : BITVECTOR;
  lazyCells.reset(symbolCount << 4);
  lazyRowStarts.reset(0);
}

export function accepts(state: u32): bool {
  return kind === TABLE ? (load<u8>(flags + state) & ACCEPTING) !== 0 : subsetAccepts(state);
}

/** The row to pass to `move`. It stays valid until the next call. */
export function rowOf(state: u32): usize {
  if (kind === BITVECTOR) return COMPUTED;
  if (kind === TABLE) {
    return load<u8>(flags + state) & MOVING ? table + <usize>state * tableRowBytes : NO_MOVES;
  }
  if (state >= lazyRowStarts.length || lazyRowStarts.get(state) === NONE) computeRow(state);
  const start = lazyRowStarts.get(state);
  return start === EMPTY_ROW ? NO_MOVES : lazyCells.data + ((<usize>start) << 2);
}

export function move(row: usize, state: u32, symbol: u32): u32 {
  return row === COMPUTED ? stepOne(state, symbol) : load<u32>(row + ((<usize>symbol) << 2));
}

function computeRow(state: u32): void {
  while (lazyRowStarts.length <= state) lazyRowStarts.push(NONE);
  const start = lazyCells.length;
  const moves = stepAll(state, lazyCells.extend(symbolCount));
  if (moves === 0) lazyCells.length = start;
  lazyRowStarts.set(state, moves === 0 ? EMPTY_ROW : start);
}

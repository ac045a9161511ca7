// Where the product builder gets the next state from: the only thing in which methods differ.
//
// A state's row has one cell for each symbol. A cell is a state; or NONE; or, with its top bit set,
// an index into `choices`, where a run of states ends with NONE.

import { findSorted } from './adjacency';
import { at, NONE } from './arena';
import { List, NO_LIST } from './list';
import { stepAll, stepOne, subsetAccepts, symbolCount } from './subset-step';

/** An NFA or DFA whose rows the host wrote out. */
const TABLE: u32 = 0;
/** The same with only the cells that are not NONE, each state's sorted by their symbols. */
const SPARSE: u32 = 1;
/** Bitvectors, with Next computed anew at each use (Algorithm 2). */
const BITVECTOR: u32 = 2;
/**
 * The same, until a subset has made as many moves as there are symbols. Then it gets a row. So a
 * subset that is seldom used costs no row, and none costs more than twice the cheaper way.
 */
const LAZY: u32 = 3;

/** Flags of a table's state. */
const ACCEPTING: u8 = 1;
const MOVING: u8 = 2;

export const CHOICE: u32 = 0x80000000;
/** Rows that are no address: a state with no move, and a state that computes each move. */
export const NO_MOVES: usize = 0;
const COMPUTED: usize = 1;
const HAS_ROW: u32 = 0x80000000;

let kind: u32 = TABLE;
let table: usize = 0;
let tableRowBytes: usize = 0;
let flags: usize = 0;
/** In a sparse table: where each state's cells start, and the symbol of each cell. */
let cellStarts: usize = 0;
let cellSymbols: usize = 0;
export let choices: usize = 0;
let lazyCells = NO_LIST;
/** For each subset: its moves so far; or HAS_ROW + where its row starts; or NONE if it has no move. */
let lazyRows = NO_LIST;

export function useTable(cells: usize, symbols: u32, stateFlags: usize, choiceRuns: usize): void {
  kind = TABLE;
  table = cells;
  tableRowBytes = (<usize>symbols) << 2;
  flags = stateFlags;
  choices = choiceRuns;
}

/** Call after `useTable`, if its cells are those of a sparse table. */
export function useSparseRows(starts: usize, symbols: usize): void {
  kind = SPARSE;
  cellStarts = starts;
  cellSymbols = symbols;
}

/** Call after `loadBitNfa`. */
export function useSubsets(lazy: bool): void {
  kind = lazy ? LAZY : BITVECTOR;
  lazyCells = List.create(symbolCount << 4);
  lazyRows = List.create(0);
}

export function isLazy(): bool {
  return kind === LAZY;
}

export function accepts(state: u32): bool {
  return kind <= SPARSE ? (load<u8>(flags + state) & ACCEPTING) !== 0 : subsetAccepts(state);
}

/** The row to pass to `move`. It stays valid until the next call. */
export function rowOf(state: u32): usize {
  if (kind === TABLE) {
    return load<u8>(flags + state) & MOVING ? table + <usize>state * tableRowBytes : NO_MOVES;
  }
  if (kind !== LAZY) return COMPUTED;
  while (lazyRows.length <= state) lazyRows.push(0);
  return lazyRows.get(state) < symbolCount ? COMPUTED : inline.always(wholeRow(state));
}

export function move(row: usize, state: u32, symbol: u32): u32 {
  if (row !== COMPUTED) return load<u32>(row + ((<usize>symbol) << 2));
  if (kind === SPARSE) return sparseCell(state, symbol);
  if (kind === LAZY) lazyRows.set(state, lazyRows.get(state) + 1);
  return stepOne(state, symbol);
}

export function startMovesOn(symbol: u32): bool {
  const row = kind === LAZY ? wholeRow(0) : rowOf(0);
  return row !== NO_MOVES && move(row, 0, symbol) !== NONE;
}

/** A lazy subset's row, which is computed if need be, or NO_MOVES. */
export function wholeRow(state: u32): usize {
  if (state >= lazyRows.length || lazyRows.get(state) < HAS_ROW) computeRow(state);
  const entry = lazyRows.get(state);
  return entry === NONE ? NO_MOVES : lazyCells.data + ((<usize>(entry - HAS_ROW)) << 2);
}

export function dropMoves(state: u32): void {
  lazyRows.set(state, NONE);
}

/** For when the rows of the NFA have changed. */
export function forgetRows(): void {
  lazyCells.length = 0;
  lazyRows.length = 0;
}

function sparseCell(state: u32, symbol: u32): u32 {
  const start = at(cellStarts, state);
  const count = at(cellStarts, state + 1) - start;
  const found = findSorted(cellSymbols + ((<usize>start) << 2), count, symbol);
  return found === 0 ? NONE : load<u32>(table + (found - cellSymbols));
}

function computeRow(state: u32): void {
  while (lazyRows.length <= state) lazyRows.push(0);
  const start = lazyCells.length;
  const moves = stepAll(state, lazyCells.extend(symbolCount));
  if (moves === 0) lazyCells.length = start;
  lazyRows.set(state, moves === 0 ? NONE : HAS_ROW + start);
}

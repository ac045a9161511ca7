// The largest simulation of the loaded NFA, by refinement from above. State p simulates q if p is
// final where q is, and answers each move of q with a move to a state that simulates q's. Then p
// accepts every word that q does, so adding q to a subset that holds p changes nothing.
//
// Closing every row in this way makes subsets that differ only by such states one and the same, at
// no cost to the subset step.

import { allocate } from './arena';
import { finalStates, rowBytes, rows, skipCovered, stateCount, symbolCount } from './subset-step';
import { setBytes } from './subset-table';

/** For each state, the set of those that it may still simulate. */
let below: usize = 0;
/** Scratch: a row with each of its sets closed. */
let closedRow: usize = 0;
/** The states left in this round, which goes backwards because most moves go forwards. */
let left: u32 = 0;
let changed: bool = false;
export let isSimulationDone: bool = false;

/** Returns the bytes that it touched, as `advanceSimulation` does. */
export function beginSimulation(): u64 {
  below = allocate(<u64>stateCount * setBytes);
  closedRow = allocate(rowBytes);
  for (let state: u32 = 0; state < stateCount; state++) {
    const isFinal = (load<u8>(finalStates + (state >> 3)) >> <u8>(state & 7)) & 1;
    for (let offset: usize = 0; offset < setBytes; offset += 8) {
      const beyond = stateCount - ((<u32>offset) << 3);
      const all = beyond >= 64 ? u64.MAX_VALUE : ((<u64>1) << beyond) - 1;
      store<u64>(belowOf(state) + offset, isFinal ? all : all & ~load<u64>(finalStates + offset));
    }
  }
  left = stateCount;
  changed = false;
  isSimulationDone = false;
  return <u64>stateCount * setBytes;
}

/** Refines one state's set. When a whole round has changed none, closes the NFA's rows. */
export function advanceSimulation(): u64 {
  if (left > 0) return refineState(--left);
  if (changed) {
    left = stateCount;
    changed = false;
    return 0;
  }
  let work: u64 = 0;
  for (let state: u32 = 0; state < stateCount; state++) {
    work += closeRow(state);
    memory.copy(rows + <usize>state * rowBytes, closedRow, rowBytes);
  }
  skipCovered(below);
  isSimulationDone = true;
  return work;
}

function refineState(state: u32): u64 {
  let work = closeRow(state);
  const set = belowOf(state);
  for (let offset: usize = 0; offset < setBytes; offset += 8) {
    for (let bits = load<u64>(set + offset); bits !== 0; bits &= bits - 1) {
      const fitting = fittingBytes(rows + ((offset << 3) + <usize>ctz(bits)) * rowBytes);
      work += fitting + 64;
      if (fitting === rowBytes) continue;
      store<u64>(set + offset, load<u64>(set + offset) ^ (bits & (0 - bits)));
      changed = true;
    }
  }
  return work;
}

/** How much of a row, in whole cache lines, lies within `closedRow`. */
function fittingBytes(row: usize): usize {
  for (let offset: usize = 0; offset < rowBytes; offset += 64) {
    const line = row + offset;
    const closed = closedRow + offset;
    let outside = v128.andnot(v128.load(line), v128.load(closed));
    outside = v128.or(outside, v128.andnot(v128.load(line, 16), v128.load(closed, 16)));
    outside = v128.or(outside, v128.andnot(v128.load(line, 32), v128.load(closed, 32)));
    outside = v128.or(outside, v128.andnot(v128.load(line, 48), v128.load(closed, 48)));
    if (v128.any_true(outside)) return offset;
  }
  return rowBytes;
}

function closeRow(state: u32): u64 {
  memory.fill(closedRow, 0, rowBytes);
  let work = (<u64>rowBytes) << 1;
  for (let symbol: u32 = 0; symbol < symbolCount; symbol++) {
    const cell = rows + <usize>state * rowBytes + <usize>symbol * setBytes;
    const out = closedRow + <usize>symbol * setBytes;
    for (let offset: usize = 0; offset < setBytes; offset += 8) {
      for (let bits = load<u64>(cell + offset); bits !== 0; bits &= bits - 1) {
        const added = belowOf(<u32>(offset << 3) + <u32>ctz(bits));
        for (let word: usize = 0; word < setBytes; word += 8) {
          store<u64>(out + word, load<u64>(out + word) | load<u64>(added + word));
        }
        work += 2 * setBytes + 64;
      }
    }
  }
  return work;
}

function belowOf(state: u32): usize {
  return below + <usize>state * setBytes;
}

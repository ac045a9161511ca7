// The subset step over a `BitNfa` (see ../bit-nfa.ts for the layout of its rows).

import { allocate, allocateWords, allocateZeroed, at, NONE, put } from './arena';
import { intern, internAll, resetSubsets, setBytes, subsetAt } from './subset-table';

const GROUP_STATES: u32 = 4;
const GROUP_CHOICES: u32 = 1 << GROUP_STATES;
/** Past this, the united rows would miss the cache more often than they save a row. */
const MOST_GROUP_BYTES: u64 = 1 << 18;

export let stateCount: u32 = 0;
export let rows: usize = 0;
export let rowBytes: usize = 0;
export let finalStates: usize = 0;
let complemented: bool = false;
/** A subset that meets this set is dropped. 0 if none is. */
let doomedStates: usize = 0;
/** Scratch: the successors on every symbol, side by side like a row. */
let successors: usize = 0;
/** Scratch: the address of the row of each member of a subset. */
let memberRows: usize = 0;
/** For each state, the states whose rows its own row holds, itself included. 0 if none is known. */
let covered: usize = 0;
/** Scratch: the members that no listed member covers. */
let uncovered: usize = 0;
/** For every GROUP_STATES states in turn, the united rows of each choice among them. 0 if unmade. */
let groupRows: usize = 0;
export let symbolCount: u32 = 0;
/** The members whose rows the last step united. */
export let unitedRows: u32 = 0;

/** Makes `initial` subset 0. */
export function loadBitNfa(
  states: u32,
  rowData: usize,
  bytesPerRow: usize,
  bytesPerSet: usize,
  symbols: u32,
  initial: usize,
  final: usize,
  complement: bool,
  doomed: usize,
): void {
  stateCount = states;
  covered = 0;
  groupRows = 0;
  rows = rowData;
  rowBytes = bytesPerRow;
  symbolCount = symbols;
  finalStates = final;
  complemented = complement;
  doomedStates = doomed;
  successors = allocate(bytesPerRow);
  memberRows = allocateWords((<u32>bytesPerSet) << 3);
  resetSubsets(bytesPerSet);
  intern(initial);
}

/** Lets steps skip the members that add nothing. `sets` has a set for each state. */
export function skipCovered(sets: usize): void {
  covered = sets;
  uncovered = allocate(setBytes);
}

/**
 * Lets steps take the members of a subset several at a time, by the method of the Four Russians.
 * The rows must not change afterwards.
 */
export function groupMembers(): void {
  const count = ((stateCount + GROUP_STATES - 1) / GROUP_STATES) * GROUP_CHOICES;
  if (<u64>count * rowBytes > MOST_GROUP_BYTES) return;
  groupRows = allocateZeroed(<u64>count * rowBytes);
  for (let index: u32 = 0; index < count; index++) {
    const choice = index % GROUP_CHOICES;
    const state = (index / GROUP_CHOICES) * GROUP_STATES + ctz(choice);
    if (choice === 0 || state >= stateCount) continue;
    put(memberRows, 0, <u32>(rows + <usize>state * rowBytes));
    put(memberRows, 1, <u32>(groupRows + <usize>(index & (index - 1)) * rowBytes));
    uniteRows(2);
    memory.copy(groupRows + <usize>index * rowBytes, successors, rowBytes);
  }
}

export function subsetAccepts(id: u32): bool {
  return meet(subsetAt(id), finalStates) !== complemented;
}

/**
 * Next(u, v) of Tamashiro, Thomo and Venkatesh, section 5.2: one symbol, nothing remembered.
 * NONE if the successor is dropped.
 */
export function stepOne(id: u32, symbol: u32): u32 {
  const members = inline.always(listMembers(id));
  const column = <usize>symbol * setBytes;
  for (let offset: usize = 0; offset < setBytes; offset += 16) {
    // A last half vector reads into the next column or the padding; `intern` ignores that half.
    let union = i32x4.splat(0);
    for (let i: u32 = 0; i < members; i++) {
      union = v128.or(union, v128.load(<usize>at(memberRows, i) + column + offset));
    }
    v128.store(successors + offset, union);
  }
  if (doomedStates !== 0 && meet(successors, doomedStates)) return NONE;
  return inline.always(intern(successors));
}

/** Writes the successor on every symbol to `out`, NONE for a dropped one. Returns how many remain. */
export function stepAll(id: u32, out: usize): u32 {
  unitedRows = inline.always(listMembers(id));
  uniteRows(unitedRows);
  const symbols = symbolCount;
  const sets = successors;
  if (doomedStates === 0) {
    internAll(sets, symbols, out);
    return symbols;
  }
  let kept: u32 = 0;
  for (let symbol: u32 = 0; symbol < symbols; symbol++) {
    const set = sets + <usize>symbol * setBytes;
    const dropped = inline.always(meet(set, doomedStates));
    put(out, symbol, dropped ? NONE : inline.always(intern(set)));
    kept += u32(!dropped);
  }
  return kept;
}

function listMembers(id: u32): u32 {
  const set = subsetAt(id);
  if (covered !== 0) return listUncovered(set);
  if (groupRows !== 0) return inline.always(listGroups(set));
  let members: u32 = 0;
  for (let offset: usize = 0; offset < setBytes; offset += 8) {
    for (let bits = load<u64>(set + offset); bits !== 0; bits &= bits - 1) {
      const state = (offset << 3) + <usize>ctz(bits);
      put(memberRows, members++, <u32>(rows + state * rowBytes));
    }
  }
  return members;
}

function listGroups(set: usize): u32 {
  const list = memberRows;
  let group = groupRows;
  let listed: u32 = 0;
  for (let state: u32 = 0; state < stateCount; state += GROUP_STATES) {
    const choice = (<u32>load<u16>(set + (state >> 3)) >> (state & 7)) % GROUP_CHOICES;
    put(list, listed, <u32>(group + <usize>choice * rowBytes));
    listed += u32(choice !== 0);
    group += <usize>GROUP_CHOICES * rowBytes;
  }
  return listed;
}

function listUncovered(set: usize): u32 {
  const left = uncovered;
  let members: u32 = 0;
  for (let offset: usize = 0; offset < setBytes; offset += 8) {
    store<u64>(left + offset, load<u64>(set + offset));
  }
  for (let offset: usize = 0; offset < setBytes; offset += 8) {
    while (load<u64>(left + offset) !== 0) {
      const state = (offset << 3) + <usize>ctz(load<u64>(left + offset));
      put(memberRows, members++, <u32>(rows + state * rowBytes));
      const gone = covered + state * setBytes;
      for (let later = offset; later < setBytes; later += 8) {
        store<u64>(left + later, load<u64>(left + later) & ~load<u64>(gone + later));
      }
    }
  }
  return members;
}

/** ORs the members' rows a cache line at a time, in four registers. */
function uniteRows(members: u32): void {
  const list = memberRows;
  for (let offset: usize = 0; offset < rowBytes; offset += 64) {
    let a = i32x4.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let i: u32 = 0; i < members; i++) {
      const line = <usize>at(list, i) + offset;
      a = v128.or(a, v128.load(line));
      b = v128.or(b, v128.load(line, 16));
      c = v128.or(c, v128.load(line, 32));
      d = v128.or(d, v128.load(line, 48));
    }
    const out = successors + offset;
    v128.store(out, a);
    v128.store(out, b, 16);
    v128.store(out, c, 32);
    v128.store(out, d, 48);
  }
}

function meet(left: usize, right: usize): bool {
  for (let offset: usize = 0; offset < setBytes; offset += 8) {
    if ((load<u64>(left + offset) & load<u64>(right + offset)) !== 0) return true;
  }
  return false;
}

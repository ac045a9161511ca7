import { readFileSync } from 'node:fs';
import { packageFile } from '../../package-file.js';
import type { GraphBuilder } from '../builder.js';
import { MOST_HEAD_WORDS } from '../names/heads.js';
import type { NameTable, TableRoom } from '../names/names.js';
import type { PackedNames } from '../names/packed-names.js';
import { copyWords } from './copy.js';
import { HEADS, LANE_BYTES, LANE_IDS, LANE_WORDS, SLOTS } from './layout.js';

const PAGE_BYTES = 2 ** 16;

/** A table of names in memory that every thread can read. It goes out of date when the table grows. */
export interface SharedTable {
  readonly memory: WebAssembly.Memory;
  readonly slotCount: number;
}

/** A table that does not fit in a WebAssembly memory is not shared. */
export interface SharedTables {
  readonly nodes: SharedTable | undefined;
  readonly labels: SharedTable | undefined;
}

type FindAll = (slots: number, entries: number, count: number, words: number, ids: number) => void;

const tableOfSlots = new WeakMap<Int32Array, SharedTable>();
const finders = new WeakMap<SharedTable, FindAll>();
let compiled: WebAssembly.Module | undefined;

/** The graph's tables as they are now. The first call moves them to shared memory. */
export function sharedTables({ nodes, labels }: GraphBuilder): SharedTables {
  const shared = (table: NameTable): SharedTable | undefined =>
    tableOfSlots.get(table.slotsIn(sharedRoom));
  return { nodes: shared(nodes), labels: shared(labels) };
}

/** Writes the numbers that the table has for some names. Each thread works in a lane of its own. */
export function markKnown(table: SharedTable, lane: number, names: PackedNames): void {
  const { entries, words, ids } = names;
  const all = new Int32Array(table.memory.buffer, lane * LANE_BYTES, LANE_BYTES / 4);
  copyWords(entries, all);
  copyWords(words, all, LANE_WORDS / 4);
  const start = all.byteOffset;
  finderOf(table)(table.slotCount, start, ids.length, start + LANE_WORDS, start + LANE_IDS);
  copyWords(all.subarray(LANE_IDS / 4, LANE_IDS / 4 + ids.length), ids);
}

function sharedRoom(slotCount: number): TableRoom | undefined {
  const pages = Math.ceil((SLOTS + 16 * slotCount) / PAGE_BYTES);
  try {
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true });
    const slots = new Int32Array(memory.buffer, SLOTS, 4 * slotCount);
    tableOfSlots.set(slots, { memory, slotCount });
    return { slots, heads: new Int32Array(memory.buffer, HEADS, MOST_HEAD_WORDS) };
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

function finderOf(table: SharedTable): FindAll {
  if (!finders.has(table)) {
    compiled ??= new WebAssembly.Module(readFileSync(packageFile('dist/finder.wasm')));
    const { exports } = new WebAssembly.Instance(compiled, { env: { memory: table.memory } });
    finders.set(table, exports.findAll as FindAll);
  }
  return finders.get(table) as FindAll;
}

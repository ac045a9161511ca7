import { readFileSync } from 'node:fs';
import { packageFile } from '../../package-file.js';
import type { PackedNames } from '../names/packed-names.js';
import { copyWords } from './copy.js';
import { markKnown, type SharedTables } from './finder.js';
import * as layout from './layout.js';
import type { ScanPlan } from './plan.js';

/** What a scan gives: the areas of layout.ts, as far as they were written. */
export interface Scan {
  readonly nodes: PackedNames;
  readonly labels: PackedNames;
  readonly leftLines: Int32Array;
}

interface ScannerExports {
  readonly memory: WebAssembly.Memory;
  planTable(...settings: number[]): void;
  planStatements(quads: boolean): void;
  scan(length: number, isTable: boolean, hasLabels: boolean): void;
}

const AREAS = [layout.NODES, layout.LABELS, layout.LEFT_LINES, layout.WORDS];

let instance: ScannerExports | undefined;
/** A thread has one scanner, which follows this plan until it is given another. */
let followed: ScanPlan | undefined;

/** Whether the scanner can follow a plan. It has room for short texts and one-byte delimiters. */
export function canScan(plan: ScanPlan): boolean {
  const fits = textsOf(plan).every((text) => Buffer.byteLength(text) <= layout.TEXT_BYTES);
  return fits && (plan.kind !== 'table' || plan.syntax.delimiter.charCodeAt(0) < 0x80);
}

/**
 * Scans whole lines of UTF-8, and looks up their names if it is given tables. `thread` is 0 for the
 * main one. The result lasts until this thread next scans.
 */
export function scanBlock(
  block: Uint8Array,
  plan: ScanPlan,
  tables?: SharedTables,
  thread = 0,
): Scan {
  instance ??= instantiate();
  const { buffer } = instance.memory;
  if (plan !== followed) follow(instance, plan);
  followed = plan;
  new Uint8Array(buffer, layout.BLOCK, layout.BLOCK_BYTES).set(block);
  const isTable = plan.kind === 'table';
  instance.scan(block.length, isTable, !isTable || typeof plan.rows.label === 'number');
  const scan = scanIn(buffer);
  for (const kind of ['nodes', 'labels'] as const) {
    if (tables?.[kind]) markKnown(tables[kind], thread, scan[kind]);
    else scan[kind].ids.fill(-1);
  }
  return scan;
}

/** The scan that lies in memory that is laid out as the scanner's. */
export function scanIn(memory: ArrayBufferLike): Scan {
  const lengths = new Int32Array(memory, layout.LENGTHS, AREAS.length);
  const [nodes, labels, leftLines, words] = AREAS.map(
    (area, index) => new Int32Array(memory, area, lengths[index]),
  );
  const names = (entries: Int32Array, place: number): PackedNames => ({
    entries,
    words,
    ids: new Int32Array(memory, place, entries.length / 3),
  });
  return {
    nodes: names(nodes, layout.NODE_IDS),
    labels: names(labels, layout.LABEL_IDS),
    leftLines,
  };
}

/** Puts a scan where `scanIn` finds it. */
export function copyScan({ nodes, labels, leftLines }: Scan, memory: ArrayBufferLike): void {
  const all = new Int32Array(memory);
  for (const [index, area] of [nodes.entries, labels.entries, leftLines, nodes.words].entries()) {
    copyWords(area, all, AREAS[index] / 4);
    all[layout.LENGTHS / 4 + index] = area.length;
  }
  copyWords(nodes.ids, all, layout.NODE_IDS / 4);
  copyWords(labels.ids, all, layout.LABEL_IDS / 4);
}

function instantiate(): ScannerExports {
  const module = new WebAssembly.Module(readFileSync(packageFile('dist/scanner.wasm')));
  // Growing it later would detach a buffer, which slows all work on typed arrays in this thread.
  const memory = new WebAssembly.Memory({ initial: (layout.END >> 16) + 1 });
  return new WebAssembly.Instance(module, { env: { memory } }).exports as unknown as ScannerExports;
}

function textsOf(plan: ScanPlan): string[] {
  if (plan.kind === 'statements') return [plan.blankPrefix];
  const { sourcePrefix = '', targetPrefix = '', except, only } = plan.rows;
  return [sourcePrefix, targetPrefix, except?.text ?? '', only?.text ?? ''];
}

function follow(scanner: ScannerExports, plan: ScanPlan): void {
  const memory = Buffer.from(scanner.memory.buffer);
  const places = [
    layout.SOURCE_PREFIX,
    layout.TARGET_PREFIX,
    layout.EXCEPTED_TEXT,
    layout.REQUIRED_TEXT,
  ];
  for (const [index, text] of textsOf(plan).entries()) {
    memory.writeUInt32LE(memory.write(text, places[index] + 4, layout.TEXT_BYTES), places[index]);
  }
  if (plan.kind === 'statements') {
    scanner.planStatements(plan.quads);
    return;
  }
  const { delimiter, quotes = true, commentMarks = '' } = plan.syntax;
  const { source, label, target, except, only, fewestCells, mostCells } = plan.rows;
  const marks = memory.subarray(layout.COMMENT_MARKS, layout.COMMENT_MARKS + 256).fill(0);
  for (const mark of Buffer.from(`#${commentMarks}`)) marks[mark] = 1;
  scanner.planTable(
    delimiter.charCodeAt(0),
    delimiter.charCodeAt(delimiter.length - 1),
    Number(quotes),
    source,
    typeof label === 'number' ? label : -1,
    target,
    except?.cell ?? -1,
    only?.cell ?? -1,
    fewestCells,
    Math.min(mostCells, layout.BLOCK_BYTES),
    Number(plan.rows.hasKgtkMarks ?? false),
  );
}

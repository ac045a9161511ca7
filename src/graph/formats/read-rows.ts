import type { GraphBuilder } from '../builder.js';
import type { Input } from '../input/input.js';
import type { PlainRows } from '../scan/plan.js';
import { readLines } from '../scan/read-lines.js';
import { type Row, RowSplitter, type RowSyntax } from './rows.js';

export type { PlainRows };

/** A table's layout is told from this many rows. */
export const HEAD_ROWS = 30;

/** What the rows of one table mean. */
export interface RowReader {
  /** Adds the row's edges to the graph, or warns, or throws. Rows come in the file's order. */
  read(row: Row): void;
  /** The rows that need not come to `read`. It may become known late, and must not change then. */
  readonly plain?: PlainRows;
}

/** Reads a table. The rows that `start` is shown come to its reader's `read` like any others. */
export async function readRows(
  input: Input,
  graph: GraphBuilder,
  syntax: RowSyntax,
  start: (head: readonly Row[]) => RowReader,
): Promise<void> {
  const splitter = new RowSplitter(input.file, syntax);
  const head: Row[] = [];
  let reader: RowReader | undefined;
  const begin = (): void => {
    reader = start(head);
    for (const row of head) reader.read(row);
  };
  await readLines(input, graph, {
    plan: () => reader?.plain && { kind: 'table', syntax, rows: reader.plain },
    isMidRow: () => splitter.isMidRow,
    read(text, line) {
      const row = splitter.read(text, line);
      if (row && reader) reader.read(row);
      else if (row && head.push(row) === HEAD_ROWS) begin();
      return true;
    },
  });
  splitter.end();
  if (!reader) begin();
}

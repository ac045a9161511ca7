import type { RowSyntax } from '../formats/rows.js';

/**
 * A reader's promise about the rows that need no thought.
 *
 * A row is plain if it is no comment, it has from `fewestCells` to `mostCells` cells, the chosen
 * cells are not empty and do not start with an apostrophe, and `except` and `only` let it be. The
 * reader would add its edge, then the reverse edge if `undirected`, and do nothing else.
 */
export interface PlainRows {
  /** Cells count from 0. */
  readonly source: number;
  /** A cell, or the label of every edge. */
  readonly label: number | string;
  readonly target: number;
  readonly fewestCells: number;
  readonly mostCells: number;
  readonly undirected?: boolean;
  readonly sourcePrefix?: string;
  readonly targetPrefix?: string;
  /** Rows with this text in this cell are not plain: they may be repeats of the header. */
  readonly except?: CellText;
  /** Only rows with this text in this cell are plain. */
  readonly only?: CellText;
  /** Rows with a bar in a chosen cell, or a label that starts with `_`, are not plain. */
  readonly hasKgtkMarks?: boolean;
}

interface CellText {
  readonly cell: number;
  readonly text: string;
}

export interface PlainStatements {
  /** Whether a statement may name its graph, which is dropped. */
  readonly quads: boolean;
  /** What stands before a blank node's label in its name. */
  readonly blankPrefix: string;
}

/** All that the scanner knows of a file. It is plain data, so that a worker can be sent it. */
export type ScanPlan =
  | { readonly kind: 'table'; readonly syntax: RowSyntax; readonly rows: PlainRows }
  | ({ readonly kind: 'statements' } & PlainStatements);

import type { GraphFormat } from '../detect.js';
import type { Row, RowSyntax } from '../rows.js';

/** The cells of a row that make its edge, from 0. */
export interface Columns {
  readonly source: number;
  readonly label?: number;
  readonly target: number;
}

/** The start of a file, as a dialect is shown it. */
export interface Sample {
  readonly file: string;
  readonly format: GraphFormat | undefined;
  /** The first lines that are not blank, trimmed, comments and all. */
  readonly lines: readonly string[];
  /** The first rows that are no comments, in the dialect's own syntax. */
  readonly rows: readonly Row[];
  /** The same without any title, so that a header would come first. */
  readonly headed: readonly Row[];
}

/** What the rows of one file mean. Whatever is left out is as in a plain table. */
export interface Meaning {
  /** What showed the dialect, for `inspect`. */
  readonly why: string;
  /** Why a file that is of this dialect still cannot be read. */
  readonly refusal?: string;
  /** What the first row is, if it is no edge. */
  readonly firstRow?: 'header' | 'sizes';
  /** Left out, they are found from the header's names. */
  readonly columns?: Columns;
  /** The number of edges that the file says it has. */
  readonly edgeCount?: number;
  /** The label of the edges that have none, unless the user gives one. */
  readonly label?: string;
  /** For a label that is no cell of its own. */
  readonly labelIn?: (cells: readonly string[]) => string | undefined;
  readonly mayLackLabel?: boolean;
  /** Every edge goes both ways, or those do that have `Undirected` in this cell. */
  readonly undirected?: boolean | { readonly cell: number };
  /** By cell: the space within which its IDs are unique. */
  readonly idSpaces?: ReadonlyMap<number, string>;
  /** Cells after the target are more targets, or are of no account however many they are. */
  readonly furtherCells?: 'targets' | 'ignored';
  /** A bar parts the targets of a list, and a label that starts with `_` may mean both ways. */
  readonly hasKgtkMarks?: boolean;
  /** Names are RDF terms: in Turtle's syntax, or with no brackets and quotes. */
  readonly terms?: 'turtle' | 'bare';
  /** Tells a row that is in order and has no edge, such as one for a node. */
  readonly isEdgeless?: (cells: readonly string[]) => boolean;
  /** What is wrong with a row. No row that has the text of `usual` is asked about. */
  readonly faultIn?: (cells: readonly string[]) => string | undefined;
  readonly usual?: { readonly cell: number; readonly text: string };
}

/** How one tool, or one collection of graphs, writes its tables. */
export interface Dialect {
  readonly name: string;
  /** Where it differs from CSV with the delimiter that was found. */
  syntax?(lines: readonly string[], delimiter: string): Partial<RowSyntax>;
  /** Undefined for a file that is not of this dialect. */
  meaning(sample: Sample): Meaning | undefined;
}

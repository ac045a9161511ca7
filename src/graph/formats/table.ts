import { InputError } from '../../errors.js';
import { unguarded } from '../../text/cells.js';
import type { Warn } from '../../text/decoder.js';
import { type Detected, detectDelimiter, sampleLines } from './detect.js';
import { findLayout, type HeaderOptions, isSameRow, type Layout, ROLES } from './header.js';
import { type PlainRows, readRows } from './read-rows.js';
import type { Reading } from './reading.js';
import type { Row } from './rows.js';

interface TableOptions extends HeaderOptions {
  readonly delimiter: string;
  readonly warn: Warn;
}

/** Reads TSV or CSV. A row gives an edge, an error or a warning, unless it is a comment or empty. */
export async function readTable(
  { input, graph, options }: Reading,
  { format }: Detected,
): Promise<undefined> {
  const { warn } = input.options;
  const delimiter =
    options.delimiter ?? detectDelimiter(input.file, sampleLines(input.head), format, warn);
  await readRows(input, graph, { delimiter }, (head) => {
    const table = new Table(head, input.file, { ...options, delimiter, warn });
    return {
      read(row) {
        if (table.isEdge(row))
          graph.add(table.name(row, 0), table.name(row, 1), table.name(row, 2));
      },
      get plain() {
        return table.plain;
      },
    };
  });
}

/** What the first rows of a table say about the rest. */
class Table {
  readonly #file: string;
  readonly #options: TableOptions;
  readonly #layout: Layout;
  /** The cells that a row must have. */
  readonly #needed: number;
  /** The cells that a row may fill. One more usually means a name with an unquoted delimiter. */
  #allowed: number | undefined;
  readonly #warnings = new Set<string>();

  constructor(head: readonly Row[], file: string, options: TableOptions) {
    this.#file = file;
    this.#options = options;
    this.#layout = findLayout(head, file, options, options.warn);
    this.#needed = Math.max(...this.#layout.columns) + 1;
    const numbered = options.columns?.every((column) => typeof column === 'number');
    this.#allowed = numbered ? Infinity : this.#layout.header?.cells.length;
  }

  get plain(): PlainRows | undefined {
    if (this.#allowed === undefined) return undefined;
    const {
      header,
      columns: [source, label, target],
    } = this.#layout;
    const except = header && { cell: source, text: header.cells[source] };
    return { source, label, target, fewestCells: this.#needed, mostCells: this.#allowed, except };
  }

  isEdge(row: Row): boolean {
    const { cells, comment, line } = row;
    const { header } = this.#layout;
    if (comment === 'yes' || row === header) return false;
    if (comment === 'maybe' && !this.#fillsColumns(row)) return false;
    if (line === 1 && /^sep=.?$/i.test(cells[0]) && !cells[1]) return false;
    if (header && line < header.line) return this.#skipTitle(row, header);
    if (header && isSameRow(row, header)) {
      this.#warnOnce(row, 'skipped this repeat of the header, and any others');
      return false;
    }
    if (comment === 'maybe') {
      this.#warnOnce(
        row,
        "a row that starts with # is read as an edge; a comment starts with '# '",
      );
    }
    this.#checkWidth(row);
    return true;
  }

  name(row: Row, role: number): string {
    const column = this.#layout.columns[role];
    const cell = row.cells[column];
    if (cell === '') throw this.#error(row, `the ${ROLES[role]} (column ${column + 1}) is empty`);
    return this.#options.delimiter === '\t' ? cell : unguarded(cell);
  }

  #fillsColumns({ cells }: Row): boolean {
    return this.#layout.columns.every((column) => cells[column]);
  }

  #skipTitle(row: Row, header: Row): false {
    const isEdgeLike = row.cells.length === header.cells.length && this.#fillsColumns(row);
    if (isEdgeLike && row.comment === 'no') {
      throw this.#error(
        row,
        `this looks like an edge, but line ${header.line} looks like a header; start a title with '# ', or say --no-header`,
      );
    }
    this.#warnOnce(row, `skipped the text above the header on line ${header.line}`);
    return false;
  }

  #checkWidth(row: Row): void {
    const { cells } = row;
    if (cells.length < this.#needed) {
      const found = `${cells.length} ${cells.length === 1 ? 'cell' : 'cells'}`;
      const start = JSON.stringify(cells.join(this.#options.delimiter).slice(0, 60));
      throw this.#error(
        row,
        `${start} has ${found}; source, label and target need ${this.#needed}`,
      );
    }
    if (this.#allowed === undefined) {
      this.#allowed = cells.length;
      if (cells.slice(3).some(Boolean)) {
        this.#warnOnce(row, `read the first 3 of ${cells.length} columns; choose with --columns`);
      }
    }
    if (cells.length > this.#allowed && cells.slice(this.#allowed).some(Boolean)) {
      throw this.#error(
        row,
        `this row has ${cells.length} cells and the first has ${this.#allowed}; put a name that holds the delimiter in quotes, or give --columns by number`,
      );
    }
  }

  #warnOnce({ line }: Row, message: string): void {
    if (!this.#warnings.has(message)) this.#options.warn(`${this.#file}:${line}: ${message}`);
    this.#warnings.add(message);
  }

  #error({ line }: Row, cause: string): InputError {
    return new InputError(`${this.#file}:${line}: ${cause}`);
  }
}

import { InputError } from '../../errors.js';
import { LONGEST_LINE } from '../input/blocks.js';
import { quotedCells, unclosedQuote } from './quoted-rows.js';

/** A line of a table that is not empty, or several lines if a quoted cell spans them. */
export interface Row {
  readonly line: number;
  /** Without quotes, and without the white space around them. */
  readonly cells: string[];
  /** `# text` is a comment. `#text` may be one, or may be a node such as a hashtag. */
  readonly comment: 'yes' | 'no' | 'maybe';
}

/** As a delimiter: any run of spaces and tabs. */
export const BLANKS = ' \t';

/** How the lines of a table are cut into cells. */
export interface RowSyntax {
  /** One character, or `BLANKS`. A space stands for any run of spaces. */
  readonly delimiter: string;
  /** Whether quotes around a cell are taken off, as in CSV. Default: true. */
  readonly quotes?: boolean;
  /** ASCII characters that, unlike `#`, always make a comment of a line that they start. */
  readonly commentMarks?: string;
}

const LINE = /[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g;

/** The rows of the start of a table, up to any that cannot be read. */
export function rowsOf(text: string, syntax: RowSyntax): Row[] {
  const splitter = new RowSplitter('', syntax);
  const rows: Row[] = [];
  try {
    for (const [index, line] of (text.match(LINE) ?? []).entries()) {
      const row = splitter.read(line, index + 1);
      if (row) rows.push(row);
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return rows;
}

/** Makes rows of lines. This is the definition of a row, which the scanner must agree with. */
export class RowSplitter {
  readonly #file: string;
  readonly #syntax: RowSyntax;
  /** The lines so far of a row that ends inside quotes. */
  #open: { readonly line: number; readonly comment: Row['comment']; text: string } | undefined;

  constructor(file: string, syntax: RowSyntax) {
    this.#file = file;
    this.#syntax = syntax;
  }

  get isMidRow(): boolean {
    return this.#open !== undefined;
  }

  /** Takes a line with its line break. Gives the row that ends there, unless that is empty. */
  read(text: string, line: number): Row | undefined {
    if (text.length > LONGEST_LINE / 4 && Buffer.byteLength(text) > LONGEST_LINE) {
      throw new InputError(`${this.#file}: a line is over 16 MB long, so this is not a table`);
    }
    // Old Windows programs end a file with Ctrl-Z.
    const row = this.#split(text.endsWith('\x1a') ? text.slice(0, -1) : text, line);
    return row?.cells.some(Boolean) ? row : undefined;
  }

  end(): void {
    if (this.#open) throw unclosedQuote(this.#file, this.#open.line);
  }

  #split(text: string, line: number): Row | undefined {
    const { delimiter, quotes = true, commentMarks } = this.#syntax;
    let row = this.#open;
    if (!row) {
      const comment = commentIn(text, commentMarks);
      const cells = cut(text, delimiter);
      if (!quotes || comment === 'yes' || unquote(cells)) return { line, cells, comment };
      row = { line, comment, text: '' };
    }
    row.text += text;
    // This stops an unclosed quote from swallowing a whole large file.
    if (row.text.length > LONGEST_LINE) throw unclosedQuote(this.#file, row.line);
    // The quotes of a whole row are even in number.
    const isOdd = text.split('"').length % 2 === 0;
    this.#open = isOdd === (this.#open === undefined) ? row : undefined;
    if (this.#open) return undefined;
    const cells = quotedCells(row.text, delimiter === BLANKS ? [...BLANKS] : [delimiter]);
    if (!cells) throw unclosedQuote(this.#file, row.line);
    return { line: row.line, cells, comment: row.comment };
  }
}

function commentIn(line: string, marks = ''): Row['comment'] {
  const first = line[0] === ' ' ? /[^ ]/.exec(line)?.[0] : line[0];
  if (first !== undefined && marks.includes(first)) return 'yes';
  if (first !== '#') return 'no';
  return /^ *#(?:[\s#]|$)/.test(line) ? 'yes' : 'maybe';
}

function cut(line: string, delimiter: string): string[] {
  if (delimiter === ' ') return line.trim().split(/ +/);
  if (delimiter === BLANKS) return line.trim().split(/[ \t]+/);
  const cells: string[] = [];
  let start = 0;
  for (let end = line.indexOf(delimiter); end >= 0; end = line.indexOf(delimiter, start)) {
    cells.push(line.slice(start, end).trim());
    start = end + 1;
  }
  cells.push(line.slice(start).trim());
  return cells;
}

/** Takes the quotes off cells in place, and says whether that was all there was to do. */
function unquote(cells: string[]): boolean {
  for (let index = 0; index < cells.length; index++) {
    const cell = cells[index];
    if (cell[0] !== '"') continue;
    const close = cell.indexOf('"', 1);
    if (close < 0 || cell[close + 1] === '"') return false;
    // With more after them, as in `"Weird Al" Yankovic`, the quotes are text.
    if (close === cell.length - 1) cells[index] = cell.slice(1, -1);
  }
  return true;
}

import { InputError } from '../../errors.js';
import { fillCells, unclosedQuote } from './quoted-rows.js';

/** A line of a table that is not empty, or several lines if a quoted cell spans them. */
export interface Row {
  readonly line: number;
  /** Without quotes, and without the white space around them. */
  readonly cells: string[];
  /** `# text` is a comment. `#text` may be one, or may be a node such as a hashtag. */
  readonly comment: 'yes' | 'no' | 'maybe';
}

interface QuotedRow extends Row {
  text: string;
}

/** This stops an unclosed quote from swallowing a whole large file. */
const LONGEST_ROW = 2 ** 24;
const LINE_END = /\r\n?|\n/g;

/**
 * Splits text into rows, a batch for each chunk.
 *
 * Cutting a line at its delimiters is several times as fast as csv-parse, which is loaded only
 * for the rows that need it: those with a delimiter, quote or line break between quotes.
 */
export async function* readRows(
  texts: AsyncIterable<string>,
  file: string,
  delimiter: string,
): AsyncGenerator<Row[]> {
  let line = 0;
  /** The lines so far of a row that ends inside quotes. */
  let open: QuotedRow | undefined;
  for await (const text of wholeLines(texts, file)) {
    const rows: Row[] = [];
    const quoted: QuotedRow[] = [];
    for (let start = 0, end = 0; start < text.length; start = end) {
      LINE_END.lastIndex = start;
      end = LINE_END.test(text) ? LINE_END.lastIndex : text.length;
      const raw = text.slice(start, end);
      line++;
      const comment = open ? 'no' : commentIn(raw);
      const cells = open ? undefined : cut(raw, delimiter);
      if (cells && (comment === 'yes' || unquote(cells))) {
        rows.push({ line, cells, comment });
        continue;
      }
      const row = open ?? { line, cells: [], comment, text: '' };
      row.text += raw;
      if (row.text.length > LONGEST_ROW) throw unclosedQuote(file, row.line);
      // The quotes of a whole row are even in number.
      const isOdd = raw.split('"').length % 2 === 0;
      open = isOdd === (open === undefined) ? row : undefined;
      if (open) continue;
      rows.push(row);
      quoted.push(row);
    }
    if (quoted.length > 0) await fillCells(quoted, file, delimiter);
    yield rows.filter((row) => row.cells.some(Boolean));
  }
  if (open) throw unclosedQuote(file, open.line);
}

/** The same text, cut only at the ends of lines. */
async function* wholeLines(texts: AsyncIterable<string>, file: string): AsyncGenerator<string> {
  let rest = '';
  for await (const text of texts) {
    // A carriage return at the very end may be half of a line break.
    const end = 1 + Math.max(text.lastIndexOf('\n'), text.slice(0, -1).lastIndexOf('\r'));
    if (end > 0) yield rest + text.slice(0, end);
    rest = end > 0 ? text.slice(end) : rest + text;
    if (rest.length > LONGEST_ROW) {
      throw new InputError(`${file}: a line is over 16 MB long, so this is not a table`);
    }
  }
  // Old Windows programs end a file with Ctrl-Z.
  yield rest.endsWith('\x1a') ? rest.slice(0, -1) : rest;
}

function commentIn(line: string): Row['comment'] {
  if (line[0] !== '#' && line[0] !== ' ') return 'no';
  if (/^ *#(?:[\s#]|$)/.test(line)) return 'yes';
  return /^ *#/.test(line) ? 'maybe' : 'no';
}

function cut(line: string, delimiter: string): string[] {
  if (delimiter === ' ') return line.trim().split(/ +/);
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

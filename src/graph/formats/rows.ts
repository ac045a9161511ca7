import type { CsvError, parse } from 'csv-parse/sync';
import { InputError } from '../../errors.js';

/** A line of a table that is not empty, or several lines if a quoted cell spans them. */
export interface Row {
  readonly line: number;
  /** Without quotes, and without the white space around them. */
  readonly cells: string[];
  /** `# text` is a comment. `#text` may be one, or may be a node such as a hashtag. */
  readonly comment: 'yes' | 'no' | 'maybe';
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
  let parseCsv: typeof parse | undefined;
  let line = 0;
  /** The lines so far of a row that ends inside quotes. */
  let open: { line: number; text: string } | undefined;
  const neverClosed = (at: number): InputError =>
    new InputError(`${file}:${at}: a quote is never closed; inside quotes, write one as ""`);

  for await (const text of wholeLines(texts, file)) {
    const rows: Row[] = [];
    for (let start = 0, end = 0; start < text.length; start = end) {
      LINE_END.lastIndex = start;
      end = LINE_END.test(text) ? LINE_END.lastIndex : text.length;
      const raw = text.slice(start, end);
      line++;
      if (open) {
        open.text += raw;
        if (open.text.length > LONGEST_ROW) throw neverClosed(open.line);
        // The quotes so far are odd in number, and those of a whole row are even.
        if (raw.split('"').length % 2 === 1) continue;
        const cells = quotedCells(parseCsv as typeof parse, open.text, delimiter, true);
        if (!cells) throw neverClosed(open.line);
        rows.push({ line: open.line, cells, comment: 'no' });
        open = undefined;
        continue;
      }
      const comment = commentIn(raw);
      let cells = comment === 'yes' ? cut(raw, delimiter) : unquoted(cut(raw, delimiter));
      if (!cells) {
        parseCsv ??= (await import('csv-parse/sync')).parse;
        cells = quotedCells(parseCsv, raw, delimiter, false);
      }
      if (!cells) open = { line, text: raw };
      else if (cells.some((cell) => cell !== '')) rows.push({ line, cells, comment });
    }
    yield rows;
  }
  if (open) throw neverClosed(open.line);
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

/** Takes the quotes off cells in place, or gives nothing if that is not all there is to do. */
function unquoted(cells: string[]): string[] | undefined {
  for (let index = 0; index < cells.length; index++) {
    const cell = cells[index];
    if (cell[0] !== '"') continue;
    if (cell.indexOf('"', 1) !== cell.length - 1) return undefined;
    cells[index] = cell.slice(1, -1);
  }
  return cells;
}

/**
 * The cells of one row, or nothing if a quote is left open. On a single line, quotes that break
 * the rules are text, as in `"Weird Al" Yankovic`. Across lines that could hide lost rows.
 */
function quotedCells(
  parseCsv: typeof parse,
  text: string,
  delimiter: string,
  strict: boolean,
): string[] | undefined {
  const options = { delimiter, record_delimiter: ['\r\n', '\n', '\r'] };
  try {
    return parseCsv(text, { ...options, trim: true })[0];
  } catch (error) {
    if (strict || (error as CsvError).code === 'CSV_QUOTE_NOT_CLOSED') return undefined;
  }
  try {
    return parseCsv(text, { ...options, relax_quotes: true })[0].map((cell) => cell.trim());
  } catch {
    return undefined;
  }
}

import { option } from '../../../errors.js';
import type { Prefixes } from '../../rdf/prefixes.js';
import { DEFAULT_LABEL } from '../../rdf/terms.js';
import type { Detected } from '../detect.js';
import { readRows } from '../read-rows.js';
import type { Reading } from '../reading.js';
import { BLANKS, type Row, type RowSyntax, rowsOf } from '../rows.js';
import { detectDelimiter, type FoundDelimiter } from './delimiter.js';
import type { Meaning } from './dialect.js';
import { DIALECTS } from './dialects.js';
import { findLayout, type Layout, withoutTitle } from './layout.js';
import { type CellReader, Table } from './table.js';

/** A dialect is told from this many lines that are no comments, and the columns from these. */
const DIALECT_LINES = 40;
const LAYOUT_LINES = 500;

const DELIMITER_NAMES = new Map([
  ['\t', 'tab'],
  [' ', 'spaces'],
  [BLANKS, 'spaces and tabs'],
]);

/** Reads a table or an edge list of any dialect. Gives prefixes, if only none, where its names are RDF. */
export async function readTable(
  reading: Reading,
  detected: Detected,
): Promise<Prefixes | undefined> {
  const { input, graph } = reading;
  const { syntax, meaning } = findDialect(reading, detected);
  if (meaning?.refusal) throw reading.error(meaning.refusal);
  const readCell = await cellReader(reading, meaning);
  const edgesBefore = graph.edges.size;
  await readRows(input, graph, syntax, (head) => {
    const sample = rowsOf(firstLines(input.head, LAYOUT_LINES), syntax);
    const rows = sample.length > head.length ? sample : head;
    const layout = findLayout(reading, rows, meaning, syntax.delimiter);
    describe(reading, layout, meaning);
    return new Table(reading, {
      ...layout,
      meaning: meaning ?? {},
      delimiter: syntax.delimiter,
      readCell,
    });
  });
  const count = (graph.edges.size - edgesBefore) / (meaning?.undirected ? 2 : 1) + reading.badLines;
  if (meaning?.edgeCount !== undefined && meaning.edgeCount !== count) {
    const fault = `it says that it has ${meaning.edgeCount} edges, but has ${count}`;
    if (count < meaning.edgeCount && !reading.options.skipBadLines) {
      const remedy = `${option('skipBadLines', true)} reads it all the same`;
      throw reading.error(`${fault}, so it may be cut short; ${remedy}`);
    }
    reading.warn(fault);
  }
  return meaning?.terms && new Map();
}

function findDialect(
  reading: Reading,
  { format, why }: Detected,
): { syntax: RowSyntax; meaning?: Meaning } {
  const { input, options } = reading;
  const text = firstLines(input.head, DIALECT_LINES);
  const lines = text
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter(Boolean);
  const stated = options.delimiter && { delimiter: options.delimiter, why: option('delimiter') };
  const found: FoundDelimiter = stated || detectDelimiter(input.head, format);
  const chosen = (name: string, reason: string, { delimiter }: RowSyntax): void => {
    reading.choose('Format', name, reason);
    const shown = DELIMITER_NAMES.get(delimiter) ?? `'${delimiter}'`;
    reading.choose('Delimiter', shown, delimiter === found.delimiter ? found.why : 'the dialect');
  };
  const rowsBySyntax = new Map<string, Row[]>();
  for (const dialect of DIALECTS) {
    const own = { delimiter: found.delimiter, ...dialect.syntax?.(lines, found.delimiter) };
    const syntax = stated ? { ...own, delimiter: stated.delimiter } : own;
    const key = JSON.stringify(syntax);
    const rows =
      rowsBySyntax.get(key) ?? rowsOf(text, syntax).filter((row) => row.comment === 'no');
    rowsBySyntax.set(key, rows);
    const meaning = dialect.meaning({
      file: input.file,
      format,
      lines,
      rows,
      headed: withoutTitle(rows),
    });
    if (!meaning || (meaning.firstRow === 'header' && options.header === false && format !== 'sif'))
      continue;
    chosen(dialect.name, meaning.why, syntax);
    return { syntax, meaning };
  }
  if (found.doubt) reading.warn(found.doubt);
  const syntax = {
    delimiter: found.delimiter,
    commentMarks: commentMarksIn(lines[0], found.delimiter),
  };
  chosen('a plain table', format ? why : 'it has the marks of no other', syntax);
  return { syntax };
}

/** `%` starts comments only in a file that starts with one. */
function commentMarksIn(line: string | undefined, delimiter: string): string {
  const first = line ?? '';
  return /^%[ %]/.test(first) || (first[0] === '%' && !first.includes(delimiter[0])) ? '%' : '';
}

/** Whole lines from the start of the text, up to `count` of them besides comments. */
function firstLines(head: string, count: number): string {
  let end = 0;
  let left = count;
  for (const line of head.matchAll(/[^\r\n]*[\r\n]+/gy)) {
    end += line[0].length;
    if (!/^[#%]/.test(line[0]) && --left === 0) return head.slice(0, end);
  }
  // A head that is as long as it can be may end in the middle of a line.
  return head.length < 2 ** 16 || end === 0 ? head : head.slice(0, end);
}

async function cellReader(
  { blankPrefix }: Reading,
  meaning?: Meaning,
): Promise<CellReader | undefined> {
  if (meaning?.terms === 'turtle')
    return (await import('../rdf-parser.js')).termReader(blankPrefix);
  if (meaning?.terms === undefined || blankPrefix === '_:') return undefined;
  return (cell) => (cell.startsWith('_:') ? blankPrefix + cell.slice(2) : cell);
}

function describe(reading: Reading, { header, columns, why }: Layout, meaning?: Meaning): void {
  const { options } = reading;
  const headerWhy = header ? 'it names the columns' : 'no row names the columns';
  reading.choose(
    'Header',
    header ? `line ${header.line}` : 'none',
    options.header === undefined ? headerWhy : option('header', options.header),
  );
  const column = (cell: number): string =>
    `column ${cell + 1}${header?.cells[cell] ? `, ${JSON.stringify(header.cells[cell])}` : ''}`;
  reading.choose('Source', column(columns.source), why);
  if (columns.label !== undefined) {
    reading.choose('Label', column(columns.label), why);
    if (options.label !== undefined && !meaning?.mayLackLabel) {
      reading.warn(
        `${column(columns.label)} has the labels, so ${option('label')} names only the edges where it is empty`,
      );
    }
  } else {
    const label = JSON.stringify(options.label ?? meaning?.label ?? DEFAULT_LABEL);
    const reason = options.label
      ? option('label')
      : meaning?.label
        ? "the file's name"
        : 'no column has labels';
    reading.choose(
      'Label',
      meaning?.labelIn ? `from the dictionary, or else ${label}` : label,
      reason,
    );
  }
  const more = meaning?.furtherCells === 'targets' && !options.columns ? ' and those after it' : '';
  reading.choose('Target', column(columns.target) + more, why);
  if (meaning?.undirected === true) reading.choose('Direction', 'both ways', 'the file says so');
  else if (meaning?.undirected)
    reading.choose('Direction', column(meaning.undirected.cell), 'the dialect');
}

import { InputError, option } from '../../../errors.js';
import { nearest } from '../../../text/nearest.js';
import { shortened } from '../../../text/shown.js';
import { HEAD_ROWS } from '../read-rows.js';
import type { Reading } from '../reading.js';
import type { Row } from '../rows.js';
import { isNumber } from './cell-shapes.js';
import { columnDoubt } from './column-doubt.js';
import { cellsNamed, findEnds, findLabel, isAttribute } from './column-names.js';
import type { Columns, Meaning } from './dialect.js';
import { comesAgain, headerDoubt } from './header-doubt.js';

export interface Layout {
  readonly header: Row | undefined;
  readonly columns: Columns;
  /** What settled the columns. */
  readonly why: string;
}

const ROWS_SHOWN = 4;
const TRIPLE = { source: 0, label: 1, target: 2 };
const PAIR = { source: 0, target: 1 };

/**
 * Finds the header, if there is one, and the columns, from a table's first rows. The user's word
 * comes first, then the dialect's, then the header's.
 *
 * @throws InputError where that would be a guess.
 */
export function findLayout(
  reading: Reading,
  all: readonly Row[],
  meaning: Meaning | undefined,
  delimiter: string,
): Layout {
  const rows = all.filter((row) => !isSepLine(row));
  const { columns: given, header: stated } = reading.options;
  const header = findHeader(reading, rows, meaning);
  const data = rows.filter(
    (row) =>
      row.comment === 'no' && row.line > (header?.line ?? 0) && !(header && isSameRow(row, header)),
  );
  const chosen = given && toColumns(given.map((column) => cellOf(reading, header, column)));
  if (!header && stated === undefined && !meaning?.columns) {
    refuseUnknownHeader(reading, data, chosen ?? (arePairs(data) ? PAIR : TRIPLE));
  }
  if (chosen) return { header, columns: chosen, why: option('columns') };
  if (meaning?.columns) return { header, columns: meaning.columns, why: 'the dialect' };
  const isSure = stated === true || meaning?.firstRow === 'header';
  const named = header && byNames(reading, header, data, isSure);
  if (named) return { header, columns: named, why: "the header's names" };
  return { header, columns: byPosition(reading, header, data, delimiter), why: 'their order' };
}

/** The rows from the first that is full enough for a header or an edge. */
export function withoutTitle(rows: readonly Row[]): readonly Row[] {
  const filling = (count: number): number => rows.findIndex((row) => filled(row).length >= count);
  const starts = [arePairs(rows) ? -1 : filling(3), filling(2), 0];
  return rows.slice(starts.find((start) => start >= 0));
}

/** Excel's way to name the delimiter. */
export function isSepLine({ line, cells }: Row): boolean {
  return line === 1 && /^sep=.?$/i.test(cells[0]) && !cells[1];
}

export function isSameRow(row: Row, header: Row): boolean {
  return header.cells.every((name, at) => name === row.cells[at]);
}

function findHeader(
  reading: Reading,
  all: readonly Row[],
  meaning: Meaning | undefined,
): Row | undefined {
  const { columns = [], header: stated } = reading.options;
  const names = columns.filter((column) => typeof column === 'string');
  if (names.length > 0 && stated === false) {
    throw new InputError('without a header, give the columns by number');
  }
  if (stated === false) return undefined;
  const data = all.filter((row) => row.comment !== 'yes').slice(0, HEAD_ROWS);
  if (meaning?.firstRow === 'header')
    return withoutTitle(data.filter((row) => row.comment === 'no'))[0];
  const rows = all.slice(0, HEAD_ROWS);
  const [first] = withoutTitle(data);
  if (names.length > 0) {
    return (
      [...rows, ...data].find((row) =>
        names.every((name) => cellsNamed(row.cells, name).length > 0),
      ) ?? first
    );
  }
  if (meaning?.columns) return stated && !meaning.firstRow ? first : undefined;
  const isFull = ({ cells }: Row): boolean =>
    findEnds(cells).some(({ isWeak }) => !isWeak) && findLabel(cells).length > 0;
  return (
    data.find(isFull) ?? (stated || (first && namesEnds(first, data)) ? first : rows.find(isFull))
  );
}

/** `from, airline, to` is a header, but not if its cells come again, as an edge's would. */
function namesEnds(row: Row, rows: readonly Row[]): boolean {
  const [ends] = findEnds(row.cells);
  if (!ends) return false;
  const others = rows.filter((other) => !isSameRow(other, row)).map((other) => other.cells);
  const own = [...ends.sources, ...ends.targets].map((cell) => row.cells[cell]);
  const telling = filled(row).length > 3 ? own : row.cells;
  if (!ends.isWeak)
    return !telling.some((name) => name && others.some((cells) => cells.includes(name)));
  const hasLabel = filled(row).length !== 3 || findLabel(row.cells, ends.label).length > 0;
  return hasLabel && others.length > 0 && !telling.some((name) => comesAgain(name, others));
}

function cellOf(reading: Reading, header: Row | undefined, column: number | string): number {
  if (typeof column === 'number') return column - 1;
  // A file with no rows has no edges, whatever its columns.
  if (!header) return 0;
  const cells = cellsNamed(header.cells, column);
  if (cells.length === 1) return cells[0];
  const meant = nearest(column, header.cells);
  const hint = meant ? `did you mean ${JSON.stringify(meant)}?` : `there are ${listed(header)}`;
  const shown = JSON.stringify(column);
  throw reading.error(
    cells.length === 0
      ? `no column is named ${shown}; ${hint}`
      : `${cells.length} columns are named ${shown}; give its number`,
    header.line,
  );
}

/** In a table of three columns, those with other names take the roles that are left, in order. */
function byNames(
  reading: Reading,
  header: Row,
  data: readonly Row[],
  isSure: boolean,
): Columns | undefined {
  const { cells, line } = header;
  const ways = findEnds(cells);
  const labels = findLabel(cells, ways[0] ? ways[0].label : 'p');
  const width = filled(header).length;
  const open = (role: string, or = ''): InputError =>
    refusal(
      reading,
      line,
      `which of ${listed(header)} is the ${role}? Say with ${option('columns')}${or}`,
    );
  if (ways.length === 0) {
    if (width > 3 || width < 2) throw open('source');
    return width === 3 ? byFewNames(header, labels) : undefined;
  }
  const [sources, targets] = [
    ways.flatMap((way) => way.sources),
    ways.flatMap((way) => way.targets),
  ];
  if (new Set(sources).size > 1) throw open('source');
  if (new Set(targets).size > 1) throw open('target');
  if (labels.length > 1) throw open('label');
  const ends = { source: sources[0], label: labels[0], target: targets[0] };
  if (labels.length === 1 || reading.options.label !== undefined) return ends;
  const spare = filled(header).filter((cell) => cell !== ends.source && cell !== ends.target);
  if (spare.length === 1) {
    const name = JSON.stringify(cells[spare[0]]);
    if (isAttribute(cells[spare[0]]) && hasFractions(data, spare[0])) {
      const asLabel = option('columns', [ends.source + 1, spare[0] + 1, ends.target + 1]);
      const settle = `Say ${asLabel} if they are, or else name the edges with ${option('label')}`;
      throw refusal(reading, line, `the numbers under ${name} may not be labels. ${settle}`);
    }
    const settle = `say ${option('header', true)} or ${option('header', false)}, or give the edges one ${option('label')}`;
    if (!isSure) reading.warn(`read as a header, with ${name} as the label; ${settle}`, line);
    return { ...ends, label: spare[0] };
  }
  if (spare.every((cell) => isAttribute(cells[cell]))) return ends;
  throw open('label', `, or if none is, name the edges with ${option('label')}`);
}

function hasFractions(rows: readonly Row[], at: number): boolean {
  return rows.some(({ cells: { [at]: cell = '' } }) => isNumber(cell) && cell.includes('.'));
}

/** For three columns of which the label, or one end, may have a known name. */
function byFewNames(header: Row, labels: readonly number[]): Columns | undefined {
  const beside = (other: string): ReturnType<typeof findEnds>[number] | undefined =>
    findEnds([...header.cells, other]).find(({ isWeak }) => !isWeak);
  const known = [beside('target')?.sources[0], labels[0], beside('source')?.targets[0]];
  const spare = filled(header).filter((cell) => !known.includes(cell));
  if (spare.length === 3 && header.cells[0] !== '') return undefined;
  return toColumns(known.map((cell) => cell ?? (spare.shift() as number)));
}

function byPosition(
  reading: Reading,
  header: Row | undefined,
  data: readonly Row[],
  delimiter: string,
): Columns {
  if (header ? filled(header).length === 2 : arePairs(data))
    return header ? toColumns(filled(header)) : PAIR;
  const full = data.filter((row) => row.cells.length >= 3);
  const doubt = columnDoubt(
    full.map((row) => row.cells),
    delimiter[0] === ' ',
  );
  const hasOwnLabel = reading.options.label !== undefined;
  if (hasOwnLabel && doubt?.likely?.length === 2) return PAIR;
  const mayLackLabels =
    hasOwnLabel && full.length > 0 && full.every(({ cells }) => isNumber(cells[2]));
  if (!doubt && !mayLackLabels) return TRIPLE;
  const { why = 'it has a third column', likely = doubt ? undefined : [1, 2] } = doubt ?? {};
  const meant =
    likely &&
    `${option('columns', likely)} for ${likely.length === 2 ? 'a source and a target with no label' : 'that order'}`;
  const settle = `Say ${option('columns', [1, 2, 3])} if they are, or else ${meant || `name the right ones with ${option('columns')}`}`;
  throw refusal(
    reading,
    full[0].line,
    `the columns may not be source, label, target: ${why}. ${settle}`,
  );
}

function refuseUnknownHeader(reading: Reading, data: readonly Row[], columns: Columns): void {
  const needed = Math.max(...Object.values(columns)) + 1;
  const [first, ...rest] = data.filter((row) => row.cells.length >= needed);
  const others = rest.filter((row) => !isSameRow(row, first)).map((row) => row.cells);
  const why = first && headerDoubt(first.cells, others, columns);
  if (!why) return;
  throw refusal(
    reading,
    first.line,
    `this row may be a header, since ${why}. If it is, say ${option('header', true)}, or name its source, label and target with ${option('columns')}; if it is an edge, say ${option('header', false)}`,
  );
}

/** An error that shows the rows that it is about. */
function refusal(reading: Reading, line: number, question: string): InputError {
  const lines = reading.input.head.split(/\r\n?|\n/, line - 1 + ROWS_SHOWN).slice(line - 1);
  const shown = lines
    .filter((text) => text.trim() !== '')
    .map((text) => `\n  ${shortened(text, 100).replace(/(?!\t)\p{Cc}/gu, '\ufffd')}`);
  return reading.error(`${question}.${shown.join('')}`, line);
}

/** Whether the rows have two cells each, but for a few broken ones. */
function arePairs(rows: readonly Row[]): boolean {
  const widths = rows
    .map(({ cells }) => cells.findLastIndex(Boolean) + 1)
    .filter((width) => width > 1);
  const pairs = widths.filter((width) => width === 2).length;
  return widths[0] === 2 && 3 * pairs > 2 * widths.length;
}

function toColumns(cells: readonly number[]): Columns {
  const [source, label, target] = cells;
  return cells.length === 2 ? { source, target: label } : { source, label, target };
}

function filled({ cells }: Row): number[] {
  return [...cells.keys()].filter((cell) => cells[cell] !== '');
}

function listed({ cells }: Row): string {
  return shortened(cells.map((cell) => JSON.stringify(cell)).join(', '), 400);
}

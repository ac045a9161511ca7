import { InputError } from '../../errors.js';
import type { Warn } from '../../text/decoder.js';
import { nearest } from '../../text/nearest.js';
import type { Row } from './rows.js';

export const ROLES = ['source', 'label', 'target'] as const;

/** What headers call each role, its own name first. */
const NAMES = [
  'source src from subject head origin startid',
  'label predicate relation relationship rel property view edge edgelabel edgetype type',
  'target tgt dst dest destination to object tail endid',
].map((names) => names.split(' '));

export interface HeaderOptions {
  /** Numbers count from 1. */
  readonly columns?: readonly (number | string)[];
  readonly header?: boolean;
}

export interface Layout {
  readonly header: Row | undefined;
  /** The cells of source, label and target, from 0. */
  readonly columns: readonly number[];
}

/** Finds the header, if there is one, and the columns, from a table's first rows. */
export function findLayout(
  rows: readonly Row[],
  file: string,
  { columns, header: stated }: HeaderOptions,
  warn: Warn,
): Layout {
  const names = columns?.filter((column) => typeof column === 'string') ?? [];
  if (names.length > 0 && stated === false) {
    throw new InputError('without a header, give the columns by number');
  }
  const data = rows.filter((row) => row.comment !== 'yes');
  const first = data.find((row) => row.cells.filter(Boolean).length >= 3) ?? data[0];
  let header: Row | undefined;
  if (names.length > 0) {
    header = rows.find((row) => names.every((name) => cellsNamed(row, name).length > 0)) ?? first;
  } else if (stated !== false) {
    const isFull = (row: Row): boolean => NAMES.every((_, role) => cellsFor(row, role).length > 0);
    header =
      data.find(isFull) ??
      (stated || (first && isPartialHeader(first, data)) ? first : rows.find(isFull));
  }
  if (!header) return { header, columns: (columns ?? [1, 2, 3]).map((at) => Number(at) - 1) };
  const place = `${file}:${header.line}`;
  if (columns) return { header, columns: columns.map((column) => chosen(header, column, place)) };
  return { header, columns: recognised(header, place, stated ? () => {} : warn) };
}

/** `from, airline, to` is a header, but not if its cells come again, as an edge's would. */
function isPartialHeader(row: Row, rows: readonly Row[]): boolean {
  const comesAgain = (name: string): boolean =>
    name !== '' && rows.some((other) => other.cells.includes(name) && !isSameRow(other, row));
  const hasEnds = cellsFor(row, 0).length > 0 && cellsFor(row, 2).length > 0;
  return hasEnds && !row.cells.some(comesAgain);
}

export function isSameRow(row: Row, header: Row): boolean {
  return header.cells.every((name, at) => name === row.cells[at]);
}

function chosen(header: Row, column: number | string, place: string): number {
  if (typeof column === 'number') return column - 1;
  const cells = cellsNamed(header, column);
  if (cells.length === 1) return cells[0];
  const meant = nearest(column, header.cells);
  const hint = meant ? `did you mean ${JSON.stringify(meant)}?` : `there are ${listed(header)}`;
  const shown = JSON.stringify(column);
  throw new InputError(
    cells.length === 0
      ? `${place}: no column is named ${shown}; ${hint}`
      : `${place}: ${cells.length} columns are named ${shown}; give its number`,
  );
}

/** In a table of three columns, those with other names take the roles that are left, in order. */
function recognised(header: Row, place: string, warn: Warn): number[] {
  const found = ROLES.map((_, role) => cellsFor(header, role));
  const filled = [...header.cells.keys()].filter((cell) => header.cells[cell] !== '');
  const spare = filled.filter((cell) => !found.flat().includes(cell));
  return found.map((cells, role) => {
    if (cells.length === 1) return cells[0];
    const cell = cells.length === 0 && filled.length === 3 ? spare.shift() : undefined;
    if (cell === undefined) {
      throw new InputError(
        `${place}: which of ${listed(header)} is the ${ROLES[role]}? Say with --columns`,
      );
    }
    const name = JSON.stringify(header.cells[cell]);
    warn(`${place}: read as a header, with ${name} as the label; say --header or --no-header`);
    return cell;
  });
}

/** The cells that name a role, as `Source` or `source_id` do. The role's own name outranks others. */
function cellsFor(row: Row, role: number): number[] {
  const own = cellsNamed(row, ROLES[role]);
  if (own.length > 0) return own;
  const fits = (name: string): boolean =>
    NAMES[role].includes(name) || NAMES[role].includes(name.replace(/(?:id|node|name)$/, ''));
  return [...row.cells.keys()].filter((cell) => fits(folded(row.cells[cell])));
}

function cellsNamed({ cells }: Row, name: string): number[] {
  const exact = [...cells.keys()].filter((cell) => cells[cell] === name);
  if (exact.length > 0) return exact;
  return [...cells.keys()].filter((cell) => folded(cells[cell]) === folded(name));
}

function folded(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
}

function listed({ cells }: Row): string {
  return cells.map((cell) => JSON.stringify(cell)).join(', ');
}

// The signs that a table's columns are not source, label, target. They rest on two facts of nearly
// every graph: the two ends of its edges share names, and its labels are few.

import { isMeasure, isNumber } from './cell-shapes.js';

export interface ColumnDoubt {
  readonly why: string;
  /** What the columns seem to be instead, from 1. */
  readonly likely?: readonly number[];
}

interface Column {
  readonly cells: readonly string[];
  readonly names: ReadonlySet<string>;
  readonly isNumeric: boolean;
}

const MOST_COLUMNS = 20;

/** Why the first three columns may not be source, label and target, if they may not. */
export function columnDoubt(
  rows: readonly (readonly string[])[],
  isSpaced: boolean,
): ColumnDoubt | undefined {
  const columns = Array.from({ length: Math.min(rows[0]?.length ?? 0, MOST_COLUMNS) }, (_, at) => {
    const cells = rows.map((row) => row[at] ?? '');
    const names = new Set(cells.filter(Boolean));
    return { cells, names, isNumeric: cells.some(isNumber) && [...names].every(isMeasure) };
  });
  if (columns.length < 3) return undefined;
  const [first, second, third, ...further] = columns;
  const isWide = further.some(({ names }) => names.size > 0);
  const areNumbers = first.isNumeric && second.isNumeric && third.isNumeric;
  if (
    looksWeighted(first, second, third) ||
    (areNumbers && lacksLabels(second, third, isSpaced || isWide))
  ) {
    return { why: 'the third column looks like weights or times', likely: [1, 2] };
  }
  if (linksBetter(second, third, first) && 2 * third.names.size <= second.names.size) {
    return { why: 'the second column looks like targets', likely: [1, 3, 2] };
  }
  if (linksBetter(second, first, third) && 2 * first.names.size <= second.names.size) {
    return { why: 'the first column looks like labels', likely: [2, 1, 3] };
  }
  return isWide && shared(first, third) === 0 ? otherEnds(columns) : undefined;
}

function looksWeighted(first: Column, second: Column, third: Column): boolean {
  if (!third.isNumeric || first.isNumeric !== second.isNumeric) return false;
  const rowCount = first.cells.length;
  const repeats = second.names.size < rowCount || rowCount === 1;
  if (!second.isNumeric && repeats && shared(second, first) === 0) return false;
  // A fraction, a sign, or as many digits as a Unix time has.
  const hasMeasures = ({ names }: Column): boolean =>
    [...names].some((name) => isNumber(name) && /[.-]|^\d{9}/.test(name));
  const hasMany = second.names.size >= third.names.size;
  if (hasMeasures(third) && !hasMeasures(first) && !hasMeasures(second)) {
    return hasMany || 2 * second.names.size > rowCount || shared(second, first) > 0;
  }
  if (!second.isNumeric) return linksBetter(second, third, first);
  return hasMany && linksBetter(second, third, first);
}

/**
 * Whether, among numbers, the second column has too many for labels. Numbers between spaces, or in
 * over three columns, are seldom triples, so there it must show that it has few.
 */
function lacksLabels(second: Column, third: Column, isUnlikely: boolean): boolean {
  const [seconds, thirds, rowCount] = [second.names.size, third.names.size, second.cells.length];
  if (isUnlikely && rowCount > 2 && 2 * seconds > rowCount && seconds + 1 >= thirds) return true;
  return seconds >= 3 && (seconds >= 2 * thirds || (seconds > 3 && seconds >= thirds));
}

/** How many names of one column are in the other too, on another row. */
function shared(one: Column, other: Column): number {
  return new Set(
    one.cells.filter((cell, row) => cell !== other.cells[row] && other.names.has(cell)),
  ).size;
}

/** Whether a column has far more of the names of an end than its rival has. */
function linksBetter(column: Column, rival: Column, end: Column): boolean {
  const rivals = [...rival.names].filter((name) => end.names.has(name)).length;
  const own = shared(column, end);
  return own > rivals && own >= 2 * rivals;
}

function otherEnds(columns: readonly Column[]): ColumnDoubt | undefined {
  const pairs = columns.slice(0, 3).flatMap((one, at) =>
    columns.map((other, to) => ({
      at,
      to,
      count: to > at && !one.isNumeric ? shared(one, other) : 0,
    })),
  );
  const [{ at, to, count }] = pairs.sort((one, other) => other.count - one.count);
  if (count === 0) return undefined;
  return { why: `columns ${at + 1} and ${to + 1} share names, and 1 and 3 do not` };
}

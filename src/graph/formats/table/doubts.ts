// The signs that a table with no known header is not simply source, label, target. Each needs
// evidence from the rows, since a plain file must be read without a question.

import { isNumber, shapeOf } from './cell-shapes.js';
import type { Columns } from './dialect.js';

type Cells = readonly string[];

/** Words that name columns, and seldom nodes. */
const COLUMN_WORDS = new Set(
  `id ids node vertex entity name index key col column field source src target tgt dst dest destination
  origin from to start end head tail subject subj sub object obj parent child left right first second
  sender receiver recipient follower followee dep arr departure arrival who whom item value weight
  score date time timestamp label labels type relation relationship rel predicate pred property prop
  edge link interaction verb`.split(/\s+/),
);
const LABEL_COLUMN =
  /^(?:predicate|relation(?:ship)?|(?:edge|rel|relation|interaction)[ _]?type)$/i;
/** `gene_a`, `Person1` and the like: a stem, and what tells it from its twin. */
const TWIN = /^(.{3,}?)(?:[ _.-]?([012])|[ _.-]([abxyABXY])|([AB]))$/;

function wordsOf(cell: string): string[] {
  return (
    cell
      .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
      .toLowerCase()
      .match(/\p{L}+/gu) ?? []
  );
}

function isColumnName(cell: string): boolean {
  const words = wordsOf(cell);
  if (words.length === 0 || /\d\d|\/\//.test(cell)) return false;
  return (
    words.at(-1) === 'id' ||
    words.every((word) => COLUMN_WORDS.has(word) || (word.length === 1 && words.length > 1))
  );
}

/** Whether the rows have this name, or one like it but for its number, as `node7` is like `node1`. */
export function comesAgain(name: string, rows: readonly Cells[]): boolean {
  const stemOf = (cell: string): string =>
    isNumber(cell) ? cell : cell.replace(/\d+|(?<=[ _])\p{L}$|(?<=\p{Ll})\p{Lu}$/gu, '0');
  const stem = stemOf(name);
  return (
    name !== '' &&
    rows.some((cells) => cells.some((cell) => cell[0] === name[0] && stemOf(cell) === stem))
  );
}

/** Why the first row may be a header, if it may. */
export function headerDoubt(
  first: Cells,
  rest: readonly Cells[],
  columns: Columns,
): string | undefined {
  const { source, label, target } = columns;
  if (rest.length === 0 || first[source] === undefined || first[target] === undefined)
    return undefined;
  if (label === undefined && isSizes(first, rest)) return 'it could count the nodes and the edges';
  if ([source, target].some((cell) => comesAgain(first[cell], rest))) return undefined;
  const names = first.filter(isColumnName).length;
  const isTriple = /^(?:spo|hrt)$/i.test(first.join(''));
  if (isTriple || (names === first.length && names > 1))
    return 'its cells are like the names of columns';
  if (label !== undefined && rest.some((cells) => cells[label] === first[label])) return undefined;
  if (names >= (label === undefined ? 1 : 2) || first.some((cell) => LABEL_COLUMN.test(cell))) {
    return 'its cells are like the names of columns';
  }
  if (hasTwins(first) || isNumbering(first, rest)) return 'its cells are numbered like columns';
  const shapes = [source, target, label].map((cell) =>
    cell === undefined ? undefined : shapeBelow(first, rest, cell),
  );
  if (first.some((cell) => isNumber(cell) || shapeOf(cell) === 'IRIs')) return undefined;
  const isTelling = (shape?: string): boolean => shape === 'numbers' || shape === 'IRIs';
  const count = shapes.filter(Boolean).length;
  const isUnlike =
    shapes.includes('IRIs') ||
    (shapes[0] && shapes[1] && (rest.length > 1 || shapes.some(isTelling))) ||
    (shapes.some(isTelling) && (count > 1 || rest.length > 2));
  return isUnlike
    ? `it has words where the rows below have ${shapes.find(isTelling) ?? shapes.find(Boolean)}`
    : undefined;
}

/** The one shape of a column below the first row, if that row's cell has another. */
function shapeBelow(first: Cells, rest: readonly Cells[], cell: number): string | undefined {
  const shape = shapeOf(rest[0][cell] ?? '');
  const isShared = rest.every((cells) => shapeOf(cells[cell] ?? '') === shape);
  return isShared && shape !== shapeOf(first[cell] ?? '') ? shape : undefined;
}

function hasTwins(cells: Cells): boolean {
  const stems = [...new Set(cells)].flatMap((cell) => TWIN.exec(cell)?.[1] ?? []);
  return new Set(stems).size < stems.length && !cells.some((cell) => /\d\d|[/:]/.test(cell));
}

/** `V1, V2, V3` as R writes, or `0, 1, 2` as pandas does. */
function isNumbering(first: Cells, rest: readonly Cells[]): boolean {
  const [, stem, start] = /^(\D*)([01])$/.exec(first[0]) ?? [];
  if (!start || !first.every((cell, at) => cell === `${stem}${Number(start) + at}`)) return false;
  return stem !== '' || !rest.some((cells) => cells.slice(0, 2).some(isNumber));
}

/** `n m`, and then m pairs of numbers up to n. */
function isSizes(first: Cells, rest: readonly Cells[]): boolean {
  const [nodes, edges] = first.map(Number);
  const ids = new Set(rest.flat().map(Number));
  return (
    first.length === 2 &&
    edges === rest.length &&
    edges > 2 &&
    ids.size === nodes &&
    [...ids].every((id) => id <= nodes)
  );
}

export interface ColumnDoubt {
  readonly why: string;
  /** What the columns seem to be instead, from 1. */
  readonly likely?: readonly number[];
}

/**
 * Why the first three columns may not be source, label and target, if they may not. The two ends of
 * a graph's edges share names, and its labels are few.
 */
export function columnDoubt(rows: readonly Cells[]): ColumnDoubt | undefined {
  const width = Math.min(rows[0]?.length ?? 0, 20);
  if (width < 3) return undefined;
  const column = (cell: number): string[] => rows.map((cells) => cells[cell]).filter(Boolean);
  const values = Array.from({ length: width }, (_, cell) => new Set(column(cell)));
  const numeric = values.map((set) => set.size > 0 && [...set].every(isNumber));
  const shared = (one: number, other: number): number =>
    new Set(
      rows
        .filter((cells) => cells[one] !== cells[other] && values[other].has(cells[one]))
        .map((cells) => cells[one]),
    ).size;
  const [first, second, third] = values;
  const isChained = (end: number, rival: number): boolean =>
    shared(1, end) > [...values[rival]].filter((name) => values[end].has(name)).length;

  const isMeasure = (cell: string): boolean => /[.-]|^\d{9}/.test(cell);
  const mayBeNodes = numeric[1]
    ? numeric[0]
    : rows.length > 1 && !numeric[0] && (shared(1, 0) > 0 || second.size === rows.length);
  const hasMeasures =
    [...third].some(isMeasure) &&
    ![...first, ...second].some((cell) => isNumber(cell) && isMeasure(cell));
  const hasFewLabels =
    second.size < third.size && 2 * second.size <= rows.length && shared(1, 0) === 0;
  if (
    numeric[2] &&
    mayBeNodes &&
    !hasFewLabels &&
    (hasMeasures || (isChained(0, 2) && second.size >= third.size))
  ) {
    return { why: 'the third column looks like weights or times', likely: [1, 2] };
  }
  if (isChained(0, 2) && 2 * third.size <= second.size) {
    return { why: 'the second column looks like targets', likely: [1, 3, 2] };
  }
  if (isChained(2, 0) && 2 * first.size <= second.size) {
    return { why: 'the first column looks like labels', likely: [2, 1, 3] };
  }
  if (!values.slice(3).some((set) => set.size > 0)) return undefined;
  if (numeric[0] && numeric[1] && numeric[2] && second.size >= third.size && second.size > 1) {
    return {
      why: `it has ${rows[0].length} columns, and the second looks like targets`,
      likely: [1, 2],
    };
  }
  if (shared(0, 2) > 0) return undefined;
  for (let one = 0; one < width; one++) {
    for (let other = one + 1; other < width; other++) {
      if (numeric[one] || numeric[other] || shared(one, other) === 0 || one > 2) continue;
      return { why: `columns ${one + 1} and ${other + 1} share names, and 1 and 3 do not` };
    }
  }
  return undefined;
}

// The signs that a table's first row is a header that we do not know. Each needs evidence from the
// rows below, since a plain file must be read without a question.

import { isNumber, shapeOf } from './cell-shapes.js';
import type { Columns } from './dialect.js';

type Cells = readonly string[];

/** Words that name columns, and seldom nodes. */
const COLUMN_WORDS = new Set(
  `id ids node vertex entity name index key col column field source src target tgt dst dest destination
  origin from to start end head tail subject subj sub object obj parent child left right first second
  sender receiver recipient follower followee dep arr departure arrival who whom item value weight
  score date time timestamp label labels type relation relationship rel predicate pred property prop
  edge link interaction verb user person friend von nach quelle ziel origen destino`.split(/\s+/),
);
/** Words that make a name of a column with any other, as in `source_gene`. */
const END_WORD = /^(?:source|target|src|dst|from|to|head|tail|start|end|subject|object)$/;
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
    (words.length === 2 && words.some((word) => END_WORD.test(word))) ||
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
  const isCustomary = /^(?:spo|hrt|uv|e1re2|e1e2r?)$/i.test(first.join(''));
  if (isCustomary || (names === first.length && names > 1))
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
  const ends = shapes.slice(0, 2);
  // The fewer the rows below, the more it takes.
  const isUnlike =
    shapes[0] === 'IRIs' ||
    ends.every(isTelling) ||
    (rest.length > 1 && ends.every(Boolean)) ||
    (rest.length > 2 && shapes.some(isTelling));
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

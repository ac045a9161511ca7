// The plain rows of a table. ../../formats/rows.ts defines a row; whatever is in doubt is left to it.

import {
  COMMENT_MARKS,
  EXCEPTED_TEXT,
  REQUIRED_TEXT,
  SOURCE_PREFIX,
  TARGET_PREFIX,
} from '../layout';
import {
  APOSTROPHE,
  byteAt,
  isLineEnd,
  LEAVE,
  matches,
  nextSpecial,
  QUOTE,
  SPACE,
  TAB,
} from './bytes';
import { append, appendText, endName, putName, rewind, top } from './names';

const BAR: u32 = 0x7c;
const UNDERSCORE: u32 = 0x5f;

let delimiter: u32 = 0;
/** The same as `delimiter`, except that runs of blanks have the tab as well as the space. */
let otherDelimiter: u32 = 0;
let hasQuotes = false;
let hasKgtkMarks = false;
let sourceCell: i32 = 0;
let labelCell: i32 = 0;
let targetCell: i32 = 0;
let exceptedCell: i32 = 0;
let requiredCell: i32 = 0;
let fewestCells: i32 = 0;
let mostCells: i32 = 0;
/** Whether rows of just a source, a label and a target, in that order, are plain as they stand. */
let takesShortRows = false;

/** The text of the cell that was read last. */
let cellStart: usize = 0;
let cellEnd: usize = 0;

/** A cell that the plan lacks is -1. */
export function planTable(
  first: u32,
  second: u32,
  quotes: bool,
  source: i32,
  label: i32,
  target: i32,
  excepted: i32,
  required: i32,
  fewest: i32,
  most: i32,
  kgtkMarks: bool,
): void {
  delimiter = first;
  otherDelimiter = second;
  hasQuotes = quotes;
  sourceCell = source;
  labelCell = label;
  targetCell = target;
  exceptedCell = excepted;
  requiredCell = required;
  fewestCells = max(fewest, 1 + max(max(source, target), max(label, required)));
  mostCells = most;
  hasKgtkMarks = kgtkMarks;
  const isInOrder = source === 0 && label === 1 && target === 2 && fewestCells === 3 && most >= 3;
  const hasPrefix = (load<u32>(SOURCE_PREFIX) | load<u32>(TARGET_PREFIX)) !== 0;
  const isSimple = first === second && first !== SPACE && first !== QUOTE;
  takesShortRows = isInOrder && isSimple && !hasPrefix && required < 0 && !kgtkMarks;
}

/**
 * The same as `scanRow` for the commonest row: three bare cells of ASCII within 32 bytes. It finds
 * all their ends at once. For any other row it writes nothing, and gives `LEAVE`.
 */
export function scanShortRow(from: usize, nodes: usize, label: usize): usize {
  if (!takesShortRows) return LEAVE;
  let stops = inline.always(stopsAt(from)) | (inline.always(stopsAt(from + 16)) << 16);
  if (popcnt(stops) < 3) return LEAVE;
  const first = from + ctz(stops);
  stops &= stops - 1;
  const second = from + ctz(stops);
  const end = from + ctz(stops & (stops - 1));
  if (byteAt(first) !== delimiter || byteAt(second) !== delimiter) return LEAVE;
  if (!isLineEnd(byteAt(end)) || byteAt(COMMENT_MARKS + byteAt(from)) !== 0) return LEAVE;
  if (first === from || second === first + 1 || end === second + 1) return LEAVE;
  if (exceptedCell >= 0) {
    const start = exceptedCell === 0 ? from : exceptedCell === 1 ? first + 1 : second + 1;
    if (byteAt(start) === byteAt(EXCEPTED_TEXT + 4)) return LEAVE;
  }
  let to = inline.always(putName(top, from, first - from, nodes));
  to = inline.always(putName(to, first + 1, second - first - 1, label));
  rewind(inline.always(putName(to, second + 1, end - second - 1, nodes + 12)));
  return end;
}

/** A bit for each of 16 bytes that is the delimiter, is not ASCII, or is no later than the apostrophe. */
function stopsAt(at: usize): i32 {
  const bytes = v128.load(at);
  const doubtful = i8x16.le_s(bytes, i8x16.splat(<i8>APOSTROPHE));
  return i8x16.bitmask(v128.or(doubtful, matches(bytes, delimiter)));
}

/** Writes the names of the row that starts at `from`, and gives the end of its line. */
export function scanRow(from: usize, nodes: usize, label: usize): usize {
  let at = from;
  while (byteAt(at) === SPACE) at++;
  if (byteAt(COMMENT_MARKS + byteAt(at)) !== 0) return LEAVE;
  if (delimiter === SPACE) at = skipDelimiters(at);
  let cell = 0;
  while (true) {
    at = inline.always(readCell(at));
    if (at === LEAVE || (cell === exceptedCell && cellIs(EXCEPTED_TEXT))) return LEAVE;
    if (cell === requiredCell && !cellIs(REQUIRED_TEXT)) return LEAVE;
    if (cell === sourceCell && !inline.always(take(SOURCE_PREFIX, nodes))) return LEAVE;
    if (cell === labelCell && !inline.always(take(0, label))) return LEAVE;
    if (cell === targetCell && !inline.always(take(TARGET_PREFIX, nodes + 12))) return LEAVE;
    cell++;
    const byte = byteAt(at);
    if (byte !== delimiter && byte !== otherDelimiter) break;
    at++;
    if (delimiter !== SPACE) continue;
    at = skipDelimiters(at);
    if (isLineEnd(byteAt(at))) break;
  }
  return isLineEnd(byteAt(at)) && cell >= fewestCells && cell <= mostCells ? at : LEAVE;
}

function skipDelimiters(from: usize): usize {
  let at = from;
  while (byteAt(at) === SPACE || byteAt(at) === otherDelimiter) at++;
  return at;
}

/** Gives the address after the cell, where a delimiter or the end of the line should be. */
function readCell(from: usize): usize {
  let start = from;
  while (byteAt(start) === SPACE) start++;
  let at = inline.always(nextSpecial(start, delimiter));
  if (byteAt(at) === QUOTE) {
    if (hasQuotes) return at === start ? readQuoted(start + 1) : LEAVE;
    while (byteAt(at) === QUOTE) at = nextSpecial(at + 1, delimiter);
  }
  let end = at;
  while (byteAt(end - 1) === SPACE && end > start) end--;
  if ((byteAt(start) | byteAt(end - 1)) >= 0x80 && hasWideSpace(start, end)) return LEAVE;
  cellStart = start;
  cellEnd = end;
  return at;
}

/** Doubled quotes are made single in place. */
function readQuoted(start: usize): usize {
  // Between runs of blanks, the careful reader alone knows what a blank or a quote inside means.
  const isSpaced = delimiter === SPACE;
  let end = start;
  let at = start;
  while (true) {
    const stop = nextSpecial(at, isSpaced ? SPACE : QUOTE);
    if (end !== at) memory.copy(end, at, stop - at);
    end += stop - at;
    const byte = byteAt(stop);
    at = stop + 1;
    if (byte === QUOTE && byteAt(at) !== QUOTE) break;
    if (isSpaced || (byte !== QUOTE && byte !== TAB)) return LEAVE;
    store<u8>(end++, byte);
    if (byte === QUOTE) at++;
  }
  cellStart = start;
  cellEnd = end;
  while (!isSpaced && byteAt(at) === SPACE) at++;
  return at;
}

function take(prefix: usize, entry: usize): bool {
  if (cellStart === cellEnd || byteAt(cellStart) === APOSTROPHE) return false;
  if (hasKgtkMarks && isMarked(prefix === 0)) return false;
  if (prefix !== 0) inline.always(appendText(prefix));
  inline.always(append(cellStart, cellEnd - cellStart));
  inline.always(endName(entry));
  return true;
}

function isMarked(isLabel: bool): bool {
  for (let at = cellStart; at < cellEnd; at++) if (byteAt(at) === BAR) return true;
  return isLabel && byteAt(cellStart) === UNDERSCORE;
}

function cellIs(text: usize): bool {
  const length = load<u32>(text);
  if (cellEnd - cellStart !== length) return false;
  for (let at: usize = 0; at < length; at++) {
    if (byteAt(cellStart + at) !== byteAt(text + 4 + at)) return false;
  }
  return true;
}

/** Whether a text starts or ends with white space from beyond ASCII, which JavaScript trims. */
function hasWideSpace(start: usize, end: usize): bool {
  let last = end - 1;
  while (last > start && (byteAt(last) & 0xc0) === 0x80) last--;
  return isWideSpace(start) || isWideSpace(last);
}

function isWideSpace(at: usize): bool {
  const utf8 = bswap(load<u32>(at)) >> 8;
  if (utf8 >> 8 === 0xc2a0 || (utf8 >= 0xe28080 && utf8 <= 0xe2808a)) return true;
  if (utf8 === 0xe280a8 || utf8 === 0xe280a9 || utf8 === 0xe280af) return true;
  return utf8 === 0xe19a80 || utf8 === 0xe2819f || utf8 === 0xe38080 || utf8 === 0xefbbbf;
}

// The plain statements of N-Triples and N-Quads, with their terms named as ../../rdf/terms.ts names
// them. Whatever is in doubt is left to n3.

import { SOURCE_PREFIX } from '../layout';
import {
  APOSTROPHE,
  byteAt,
  endOfLine,
  isLineEnd,
  LEAVE,
  matches,
  nextSpecial,
  QUOTE,
  SPACE,
  skipBlanks,
  TAB,
} from './bytes';
import { appendEscaped, isDigit, isLetter } from './characters';
import { append, appendByte, appendText, endName, rewind, shorten, top } from './names';

const HASH: u32 = 0x23;
const HYPHEN: u32 = 0x2d;
const DOT: u32 = 0x2e;
const COLON: u32 = 0x3a;
const OPEN: u32 = 0x3c;
const CLOSE: u32 = 0x3e;
const AT_SIGN: u32 = 0x40;
const BACKSLASH: u32 = 0x5c;
const CARET: u32 = 0x5e;
const UNDERSCORE: u32 = 0x5f;

let hasGraphs = false;

export function planStatements(quads: bool): void {
  hasGraphs = quads;
}

/** Writes the names of the statement that starts at `from`, and gives the end of its line. */
export function scanStatement(from: usize, nodes: usize, label: usize): usize {
  let at = resource(skipBlanks(from));
  if (at === LEAVE) return LEAVE;
  endName(nodes);
  at = iri(skipBlanks(at));
  if (at === LEAVE) return LEAVE;
  endName(label);
  at = skipBlanks(at);
  at = byteAt(at) === QUOTE ? literal(at) : resource(at);
  if (at === LEAVE) return LEAVE;
  endName(nodes + 12);
  at = skipBlanks(at);
  if (hasGraphs && byteAt(at) !== DOT) {
    const end = top;
    at = resource(at);
    if (at === LEAVE) return LEAVE;
    rewind(end);
    at = skipBlanks(at);
  }
  if (byteAt(at) !== DOT) return LEAVE;
  at = skipBlanks(at + 1);
  if (byteAt(at) === HASH) return endOfLine(at);
  return isLineEnd(byteAt(at)) ? at : LEAVE;
}

function resource(at: usize): usize {
  return byteAt(at) === UNDERSCORE ? blankNode(at) : iri(at);
}

/** An IRI, written without its brackets. The empty one keeps them, and is left. */
function iri(from: usize): usize {
  if (byteAt(from) !== OPEN || byteAt(from + 1) === CLOSE) return LEAVE;
  let at = from + 1;
  while (at !== LEAVE) {
    const stop = inline.always(nextOutsideIri(at));
    inline.always(append(at, stop - at));
    if (byteAt(stop) === CLOSE) return stop + 1;
    at = byteAt(stop) === BACKSLASH ? appendEscaped(stop, 0x80) : LEAVE;
  }
  return LEAVE;
}

/** The first of the space, the control characters and <>"{}|^`\ */
function nextOutsideIri(from: usize): usize {
  let at = from - 16;
  let found = 0;
  do {
    at += 16;
    const bytes = v128.load(at);
    const low = v128.or(i8x16.le_u(bytes, i8x16.splat(<i8>SPACE)), matches(bytes, QUOTE));
    // Setting one bit makes < the same as >, and \ the same as ^.
    const paired = v128.or(bytes, i8x16.splat(2));
    const pairs = v128.or(matches(paired, CLOSE), matches(paired, CARET));
    const braces = i8x16.le_u(i8x16.sub(bytes, i8x16.splat(0x7b)), i8x16.splat(2));
    found = i8x16.bitmask(v128.or(v128.or(low, pairs), v128.or(braces, matches(bytes, 0x60))));
  } while (found === 0);
  return at + ctz(found);
}

function blankNode(from: usize): usize {
  if (byteAt(from + 1) !== COLON || byteAt(from + 2) === HYPHEN) return LEAVE;
  let at = from + 2;
  let byte = byteAt(at);
  while (isLetter(byte) || isDigit(byte) || byte === UNDERSCORE || byte === HYPHEN) {
    byte = byteAt(++at);
  }
  if (at === from + 2 || (byte !== SPACE && byte !== TAB)) return LEAVE;
  appendText(SOURCE_PREFIX);
  append(from + 2, at - from - 2);
  return at;
}

/** The text is written as JSON writes a string, so the escapes that JSON has are kept. */
function literal(from: usize): usize {
  appendByte(QUOTE);
  let at = from + 1;
  while (true) {
    const stop = nextSpecial(at, BACKSLASH);
    append(at, stop - at);
    at = stop;
    if (byteAt(at) !== BACKSLASH) break;
    at = escapeInText(at);
    if (at === LEAVE) return LEAVE;
  }
  if (byteAt(at++) !== QUOTE) return LEAVE;
  appendByte(QUOTE);
  if (byteAt(at) === AT_SIGN) return language(at);
  return byteAt(at) === CARET && byteAt(at + 1) === CARET ? datatype(at) : at;
}

function escapeInText(at: usize): usize {
  const byte = byteAt(at + 1);
  const isControl =
    byte === 0x62 || byte === 0x66 || byte === 0x6e || byte === 0x72 || byte === 0x74;
  if (isControl || byte === QUOTE || byte === BACKSLASH) appendByte(BACKSLASH);
  else if (byte !== APOSTROPHE) return appendEscaped(at, SPACE);
  appendByte(byte);
  return at + 2;
}

function language(from: usize): usize {
  let at = from;
  do {
    appendByte(byteAt(at++));
    const start = at;
    while (isLetter(byteAt(at)) || (start > from + 1 && isDigit(byteAt(at)))) {
      appendByte(byteAt(at++) | 0x20);
    }
    if (at === start) return LEAVE;
  } while (byteAt(at) === HYPHEN);
  // n3 reads this tag as a directive.
  return endsWith('@version') ? LEAVE : at;
}

function datatype(from: usize): usize {
  const start = top;
  append(from, 3);
  const at = iri(from + 2);
  // The two types of text with a language may not be named.
  if (at === LEAVE || endsWith('angString')) return LEAVE;
  if (endsWith('^^<http://www.w3.org/2001/XMLSchema#string')) shorten(start);
  else appendByte(CLOSE);
  return at;
}

function endsWith(ascii: string): bool {
  for (let back = 1; back <= ascii.length; back++) {
    if (byteAt(top - back) !== <u32>ascii.charCodeAt(ascii.length - back)) return false;
  }
  return true;
}

import { byteAt, LEAVE, QUOTE } from './bytes';
import { appendByte } from './names';

export function isLetter(byte: u32): bool {
  return (byte | 0x20) - 0x61 < 26;
}

export function isDigit(byte: u32): bool {
  return byte - 0x30 < 10;
}

/**
 * Appends the character of the `\u` or `\U` escape at `from` as UTF-8, and gives the escape's end.
 * It leaves those below `lowest`, and the quote and the backslash, which a name would escape again.
 */
export function appendEscaped(from: usize, lowest: u32): usize {
  const letter = byteAt(from + 1);
  if ((letter | 0x20) !== 0x75) return LEAVE;
  const end = from + (letter === 0x75 ? 6 : 10);
  let code: u32 = 0;
  for (let at = from + 2; at < end; at++) {
    const byte = byteAt(at);
    if (isDigit(byte)) code = (code << 4) | (byte - 0x30);
    else if ((byte | 0x20) - 0x61 < 6) code = (code << 4) | ((byte | 0x20) - 0x57);
    else return LEAVE;
  }
  const isSurrogate = code >> 11 === 0x1b;
  if (code < lowest || code > 0x10ffff || isSurrogate || code === QUOTE || code === 0x5c)
    return LEAVE;
  if (code < 0x80) {
    appendByte(code);
    return end;
  }
  let more: u32 = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  appendByte((0xff80 >> more) | (code >> (6 * more)));
  while (more-- > 0) appendByte(0x80 | ((code >> (6 * more)) & 0x3f));
  return end;
}

export const TAB: u32 = 0x09;
export const LINE_FEED: u32 = 0x0a;
export const RETURN: u32 = 0x0d;
export const SPACE: u32 = 0x20;
export const QUOTE: u32 = 0x22;
export const APOSTROPHE: u32 = 0x27;

/** In place of an address: the line is left to the careful reader. */
export const LEAVE: usize = 0;

export function byteAt(at: usize): u32 {
  return <u32>load<u8>(at);
}

export function isLineEnd(byte: u32): bool {
  return byte === LINE_FEED || byte === RETURN;
}

export function matches(bytes: v128, byte: u32): v128 {
  return i8x16.eq(bytes, i8x16.splat(<i8>byte));
}

/** The first control character, quote or `other`. A line feed after the block ends every search. */
export function nextSpecial(from: usize, other: u32): usize {
  let at = from - 16;
  let found = 0;
  do {
    at += 16;
    const bytes = v128.load(at);
    const controls = i8x16.lt_u(bytes, i8x16.splat(<i8>SPACE));
    found = i8x16.bitmask(v128.or(controls, v128.or(matches(bytes, QUOTE), matches(bytes, other))));
  } while (found === 0);
  return at + ctz(found);
}

export function endOfLine(from: usize): usize {
  let at = nextSpecial(from, QUOTE);
  while (!isLineEnd(byteAt(at))) at = nextSpecial(at + 1, QUOTE);
  return at;
}

export function skipBlanks(from: usize): usize {
  let at = from;
  while (byteAt(at) === SPACE || byteAt(at) === TAB) at++;
  return at;
}

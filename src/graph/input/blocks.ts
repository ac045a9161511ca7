/** A longer line may be handed over in pieces, so that a file with no line ends is not held whole. */
export const LONGEST_LINE = 2 ** 24;
/** The first block is read before there is a plan for scanning, so it is small. */
const FIRST_BLOCK_BYTES = 2 ** 14;

const LINE_FEED = 10;
const RETURN = 13;

/**
 * The same bytes, cut at the ends of lines into blocks of at most `blockBytes`, or more for a long
 * line. A block is overwritten once the next is asked for.
 */
export async function* blocksOf(
  chunks: AsyncIterable<Uint8Array>,
  blockBytes: number,
): AsyncGenerator<Buffer> {
  let buffer = Buffer.allocUnsafeSlow(blockBytes);
  let wanted = Math.min(blockBytes, FIRST_BLOCK_BYTES);
  let filled = 0;
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; ) {
      const count = Math.min(chunk.length - at, wanted - filled);
      buffer.set(chunk.subarray(at, at + count), filled);
      at += count;
      filled += count;
      if (filled < wanted) continue;
      let end = lastLineEnd(buffer, filled);
      if (end === 0 && filled >= 2 * LONGEST_LINE) end = lastCharacterEnd(buffer, filled);
      if (end > 0) {
        yield buffer.subarray(0, end);
        buffer.copyWithin(0, end, filled);
        filled -= end;
      }
      wanted = filled < blockBytes ? blockBytes : 2 * filled;
      if (wanted > buffer.length) buffer = Buffer.concat([buffer], wanted);
    }
  }
  if (filled > 0) yield buffer.subarray(0, filled);
}

/** Where the line that starts at `start` ends, after its LF, CR or CRLF. */
export function lineEnd(bytes: Uint8Array, start: number): number {
  let at = start;
  while (at < bytes.length && bytes[at] !== LINE_FEED && bytes[at] !== RETURN) at++;
  if (bytes[at] === RETURN && bytes[at + 1] === LINE_FEED) at++;
  return Math.min(at + 1, bytes.length);
}

function lastLineEnd(bytes: Uint8Array, length: number): number {
  // A carriage return at the very end may be half of a line break.
  let end = bytes[length - 1] === RETURN ? length - 1 : length;
  while (end > 0 && bytes[end - 1] !== LINE_FEED && bytes[end - 1] !== RETURN) end--;
  return end;
}

function lastCharacterEnd(bytes: Uint8Array, length: number): number {
  let end = length - 1;
  while (end > length - 4 && (bytes[end] & 0xc0) === 0x80) end--;
  return end;
}

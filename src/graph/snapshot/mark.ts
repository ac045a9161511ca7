/**
 * A snapshot's first bytes. No text starts with the first of them, and a copy that changed its line
 * ends changes the last ones.
 */
export const MARK = Uint8Array.of(0x89, 0x4c, 0x41, 0x56, 0x52, 0x50, 0x51, 0, 13, 10, 26, 10);

/** The part of the mark that says what the file was meant to be. */
const NAME_BYTES = 7;
/** Saving a snapshot as text makes up to three bytes of its first one. */
const AS_TEXT = /^[^\0]{0,3}LAVRPQ\0/;

/** True also of a snapshot that is cut or damaged within its mark, so that it is refused as one. */
export function isSnapshot(start: Uint8Array): boolean {
  const name = start.subarray(0, NAME_BYTES);
  const wrong = name.filter((byte, at) => byte !== MARK[at]).length;
  if (name.length > 0 && wrong <= (start[NAME_BYTES] === 0 ? 1 : 0)) return true;
  return AS_TEXT.test(String.fromCharCode(...start.subarray(0, MARK.length)));
}

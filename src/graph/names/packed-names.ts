// A packed name is its UTF-8, filled up to whole 32-bit words with a byte that UTF-8 never has.
// Names are hashed, compared and copied a word at a time. scan/assembly/names.ts packs them alike.

export const FILLER = 0xff;

/** Many packed names, none empty. */
export interface PackedNames {
  /** Three for each name: its hash, its first word and its number of words. */
  readonly entries: Int32Array;
  readonly words: Int32Array;
  /** Each name's number, or -1 until that is known. */
  readonly ids: Int32Array;
}

/** Up to this many bytes, a loop makes a string sooner than a call to `TextDecoder`. */
const SHORT_NAME = 12;

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** The most words that a string packs into. */
export function mostWords(name: string): number {
  return (3 * name.length + 3) >>> 2;
}

/** Writes a name at the start of `bytes`, and gives its number of words. */
export function pack(name: string, bytes: Uint8Array): number {
  let length = 0;
  for (; length < name.length; length++) {
    const code = name.charCodeAt(length);
    if (code >= 0x80) {
      length = encoder.encodeInto(name, bytes).written;
      break;
    }
    bytes[length] = code;
  }
  while (length & 3) bytes[length++] = FILLER;
  return length >>> 2;
}

/** The name that is packed from byte `start` up to byte `end`. */
export function unpack(bytes: Uint8Array, start: number, end: number): string {
  let last = end;
  while (last > start && bytes[last - 1] === FILLER) last--;
  if (last - start <= SHORT_NAME) {
    let name = '';
    let at = start;
    for (; at < last && bytes[at] < 0x80; at++) name += String.fromCharCode(bytes[at]);
    if (at === last) return name;
  }
  return decoder.decode(bytes.subarray(start, last));
}

/** Each step can be undone, so names that differ in the last word alone differ in hash. slots.ts relies on it. */
export function hashOf(words: Int32Array, start: number, length: number): number {
  let hash = 0;
  for (let at = start; at < start + length; at++) {
    hash = Math.imul(hash ^ words[at], 0x9e3779b1 | 0);
    hash ^= hash >>> 15;
  }
  hash = Math.imul(hash, 0x85ebca6b | 0);
  return hash ^ (hash >>> 16);
}

export function areEqual(
  a: Int32Array,
  aStart: number,
  b: Int32Array,
  bStart: number,
  length: number,
): boolean {
  let differs = 0;
  let at = 0;
  // Each turn of a loop checks both arrays anew, and `| 0` spares the checks for overflow.
  for (; at < length - 3; at += 4) {
    const i = (aStart + at) | 0;
    const j = (bStart + at) | 0;
    differs |= (a[i] ^ b[j]) | (a[(i + 1) | 0] ^ b[(j + 1) | 0]);
    differs |= (a[(i + 2) | 0] ^ b[(j + 2) | 0]) | (a[(i + 3) | 0] ^ b[(j + 3) | 0]);
  }
  for (; at < length; at++) differs |= a[(aStart + at) | 0] ^ b[(bStart + at) | 0];
  return differs === 0;
}

// Writes packed names (see ../../names/packed-names.ts). A name is begun, added to, and ended.

import { WORDS } from '../layout';

let start: usize = WORDS;
/** Where the next byte of a name goes. */
export let top: usize = WORDS;

export function rewind(to: usize): void {
  start = to;
  top = to;
}

export function appendByte(byte: u32): void {
  store<u8>(top++, byte);
}

export function append(from: usize, length: usize): void {
  const to = top;
  v128.store(to, v128.load(from));
  for (let at: usize = 16; at < length; at += 16) v128.store(to + at, v128.load(from + at));
  top = to + length;
}

/** Appends one of the plan's texts. */
export function appendText(text: usize): void {
  const length = load<u32>(text);
  if (length !== 0) append(text + 4, length);
}

/** Takes back the last bytes of the name. */
export function shorten(to: usize): void {
  top = to;
}

/** Fills up the name and describes it at `entry`, all but its hash. */
export function endName(entry: usize): void {
  store<u32>(top, 0xffffffff);
  const end = (top + 3) & ~3;
  store<u32>(entry, (start - WORDS) >> 2, 4);
  store<u32>(entry, (end - start) >> 2, 8);
  start = end;
  top = end;
}

/** Writes a whole name of up to 32 bytes at `to`, as `append` and `endName` would, and gives its end. */
export function putName(to: usize, from: usize, length: usize, entry: usize): usize {
  v128.store(to, v128.load(from));
  if (length > 16) v128.store(to, v128.load(from, 16), 16);
  store<u32>(to + length, 0xffffffff);
  const words = (length + 3) >> 2;
  store<u32>(entry, (to - WORDS) >> 2, 4);
  store<u32>(entry, words, 8);
  return to + (words << 2);
}

/** A pass of its own, since reading a word that was just written in parts would stall. */
export function hashNames(entries: usize, end: usize): void {
  for (let entry = entries; entry < end; entry += 12) {
    let word = <usize>WORDS + (load<u32>(entry, 4) << 2);
    let hash: u32 = 0;
    for (const last = word + (load<u32>(entry, 8) << 2); word < last; word += 4) {
      hash = (hash ^ load<u32>(word)) * 0x9e3779b1;
      hash ^= hash >> 15;
    }
    hash *= 0x85ebca6b;
    store<u32>(entry, hash ^ (hash >> 16));
  }
}

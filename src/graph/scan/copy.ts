/** As `to.set(from, at)`, which is two to ten times slower if either lies in shared memory. */
export function copyWords(from: Int32Array, to: Int32Array, at = 0): void {
  if (from.length === 0) return;
  const bytes = new Uint8Array(from.buffer, from.byteOffset, from.byteLength);
  Buffer.from(to.buffer, to.byteOffset + 4 * at, bytes.length).fill(bytes);
}

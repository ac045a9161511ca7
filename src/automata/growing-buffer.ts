/** Up to this size a buffer grows by copying, which is cheaper than reserving address space. */
const MOST_BYTES_COPIED = 2 ** 18;
/** What a resizable buffer can hold in Node 20. */
const MOST_BYTES = 2 ** 32;

/**
 * Bytes that are appended to and then used whole. Touching new pages can cost more than the subset
 * construction that fills them, so a large table grows in place and is written once.
 */
export class GrowingBuffer {
  buffer: ArrayBuffer;
  readonly #mostBytes: number;
  #length = 0;

  /** `storage` is overwritten, for as long as it has room. */
  constructor(mostBytes: number, storage = new ArrayBuffer(0)) {
    this.#mostBytes = Math.min(MOST_BYTES, Math.ceil(mostBytes));
    this.buffer = storage;
  }

  append(bytes: Uint8Array): void {
    const start = this.#length;
    this.#length += bytes.length;
    if (this.#length > this.buffer.byteLength) this.#grow(start);
    new Uint8Array(this.buffer, start, bytes.length).set(bytes);
  }

  #grow(used: number): void {
    const length = this.#length;
    const old = this.buffer;
    if (length <= old.maxByteLength) {
      // Pages cost nothing until they are written, and each resize interrupts the other threads.
      old.resize(Math.min(2 * length, old.maxByteLength));
      return;
    }
    this.buffer =
      length <= MOST_BYTES_COPIED
        ? new ArrayBuffer(2 * length)
        : new ArrayBuffer(length, { maxByteLength: this.#mostBytes });
    new Uint8Array(this.buffer).set(new Uint8Array(old, 0, used));
  }
}

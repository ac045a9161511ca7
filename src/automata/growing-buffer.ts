/** Up to this size the bytes are kept in pieces and joined, which is cheaper than reserving. */
const MOST_BYTES_JOINED = 2 ** 22;
/** What a resizable buffer can hold in Node 20. */
const MOST_BYTES = 2 ** 32;

/**
 * Bytes that are appended to and then used whole. A large transition table costs more in page
 * faults than in copying, so it grows in place, in reserved address space, and is written once.
 */
export class GrowingBuffer {
  readonly #mostBytes: number;
  #pieces: Uint8Array[] = [];
  #large: ArrayBuffer | undefined;
  #length = 0;

  constructor(mostBytes: number) {
    this.#mostBytes = Math.min(MOST_BYTES, Math.ceil(mostBytes));
  }

  append(bytes: Uint8Array): void {
    const start = this.#length;
    this.#length += bytes.length;
    if (this.#length <= MOST_BYTES_JOINED) {
      this.#pieces.push(bytes.slice());
      return;
    }
    this.#large ??= this.#joinInto(new ArrayBuffer(start, { maxByteLength: this.#mostBytes }));
    this.#large.resize(this.#length);
    new Uint8Array(this.#large, start, bytes.length).set(bytes);
  }

  /** All the bytes, followed by `spare` zeros. */
  finish(spare: number): ArrayBuffer {
    this.#large?.resize(this.#length + spare);
    return this.#large ?? this.#joinInto(new ArrayBuffer(this.#length + spare));
  }

  #joinInto(buffer: ArrayBuffer): ArrayBuffer {
    let offset = 0;
    for (const piece of this.#pieces) {
      new Uint8Array(buffer, offset, piece.length).set(piece);
      offset += piece.length;
    }
    this.#pieces = [];
    return buffer;
  }
}

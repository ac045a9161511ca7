import { type FileHandle, open } from 'node:fs/promises';
import { InputError } from '../../errors.js';
import { readError } from '../../text/system-error.js';

export type Source = string | AsyncIterable<Uint8Array | string>;

/** How far a load has come. For gzip, both figures are of the packed bytes. */
export interface LoadProgress {
  readonly file: string;
  readonly bytesRead: number;
  /** Unknown for a pipe or a stream. */
  readonly totalBytes: number | undefined;
}

const CHUNK_BYTES = 2 ** 20;

/** The bytes of a file, of standard input (`-`) or of a stream, unpacked if they are gzip. */
export class Chunks {
  /** These two are known for a regular file, while it is open. */
  handle: FileHandle | undefined;
  totalBytes: number | undefined;
  isPacked = false;
  readonly #file: string;
  readonly #onProgress: ((progress: LoadProgress) => void) | undefined;

  constructor(file: string, onProgress?: (progress: LoadProgress) => void) {
    this.#file = file;
    this.#onProgress = onProgress;
  }

  /** A chunk may be overwritten once the next is asked for, because new memory is slow. */
  async *read(source: Source): AsyncGenerator<Uint8Array> {
    try {
      const [start, bytes] = await peek(this.#stored(source), 2);
      this.isPacked = start[0] === 0x1f && start[1] === 0x8b;
      yield* this.isPacked ? gunzip(bytes, this.#file) : bytes;
    } catch (error) {
      throw readError(this.#file, error);
    }
  }

  report(bytesRead: number): void {
    this.#onProgress?.({ file: this.#file, bytesRead, totalBytes: this.totalBytes });
  }

  async *#stored(source: Source): AsyncGenerator<Uint8Array> {
    const stream = source === '-' ? process.stdin : source;
    let bytesRead = 0;
    for await (const chunk of typeof stream === 'string' ? this.#ofFile(stream) : stream) {
      const bytes = typeof chunk === 'string' ? Buffer.from(chunk) : chunk;
      bytesRead += bytes.length;
      this.report(bytesRead);
      yield bytes;
    }
  }

  async *#ofFile(path: string): AsyncGenerator<Uint8Array> {
    const file = await open(path);
    try {
      const status = await file.stat();
      if (!status.isFile()) return yield* file.createReadStream({ autoClose: false });
      this.handle = file;
      this.totalBytes = status.size;
      yield* readAhead(file);
    } finally {
      this.handle = undefined;
      await file.close();
    }
  }
}

/** One buffer is filled while the other is in use. */
async function* readAhead(file: FileHandle): AsyncGenerator<Uint8Array> {
  let reading = file.read({ buffer: Buffer.allocUnsafeSlow(CHUNK_BYTES) });
  for (let spare = Buffer.allocUnsafeSlow(CHUNK_BYTES); ; ) {
    const { buffer, bytesRead } = await reading;
    if (bytesRead === 0) return;
    reading = file.read({ buffer: spare });
    // The reader may stop, and never ask for this chunk.
    reading.catch(() => {});
    spare = buffer;
    yield buffer.subarray(0, bytesRead);
  }
}

/** At least the first `length` bytes, unless there are fewer, and then all the chunks. */
export async function peek(
  chunks: AsyncGenerator<Uint8Array>,
  length: number,
): Promise<[start: Uint8Array, all: AsyncGenerator<Uint8Array>]> {
  let start: Uint8Array = new Uint8Array();
  while (start.length < length) {
    const next = await chunks.next();
    if (next.done) break;
    start = Buffer.concat([start, next.value]);
  }
  return [start, after([start], chunks)];
}

/** Some items, and then the rest. */
export async function* after<T>(first: Iterable<T>, rest: AsyncGenerator<T>): AsyncGenerator<T> {
  try {
    yield* first;
    yield* rest;
  } finally {
    await rest.return(undefined);
  }
}

async function* gunzip(bytes: AsyncIterable<Uint8Array>, file: string): AsyncGenerator<Uint8Array> {
  const [{ createGunzip }, { pipeline }] = await Promise.all([
    import('node:zlib'),
    import('node:stream'),
  ]);
  async function* copies(): AsyncGenerator<Uint8Array> {
    for await (const chunk of bytes) yield Buffer.from(chunk);
  }
  try {
    // An error of either side surfaces in the iteration, so the callback has nothing to do.
    yield* pipeline(copies, createGunzip({ chunkSize: CHUNK_BYTES }), () => {});
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (!code?.startsWith('Z_')) throw error;
    throw new InputError(`${file}: the gzip data is damaged: ${message}`);
  }
}

import { open } from 'node:fs/promises';
import { InputError } from '../errors.js';
import type { Decoder } from './decoder.js';
import { readError } from './system-error.js';

export type Chunks = AsyncIterable<Uint8Array | string>;

const CHUNK_BYTES = 2 ** 16;
const GZIP_MARK = '1f8b';

/** The text of a file, of standard input (`-`) or of a stream, unpacked if it is gzip. */
export async function* streamText(
  source: string | Chunks,
  name: string,
  decoder: Decoder,
): AsyncGenerator<string> {
  try {
    const [head, bytes] = await lookAhead(bytesOf(source), 2);
    const isGzip = Buffer.concat(head).toString('hex', 0, 2) === GZIP_MARK;
    for await (const chunk of isGzip ? gunzip(bytes, name) : bytes) {
      yield decoder.decode(chunk, false);
    }
    yield decoder.decode(new Uint8Array(), true);
  } catch (error) {
    throw readError(name, error);
  }
}

/** The first chunks, up to a total `length` or the end, and then all the chunks from the start. */
export async function lookAhead<Chunk extends { readonly length: number }>(
  chunks: AsyncGenerator<Chunk>,
  length: number,
): Promise<[head: Chunk[], all: AsyncGenerator<Chunk>]> {
  const head: Chunk[] = [];
  for (let seen = 0; seen < length; ) {
    const next = await chunks.next();
    if (next.done) break;
    head.push(next.value);
    seen += next.value.length;
  }
  async function* all(): AsyncGenerator<Chunk> {
    try {
      yield* head;
      yield* chunks;
    } finally {
      await chunks.return(undefined);
    }
  }
  return [head, all()];
}

async function* bytesOf(source: string | Chunks): AsyncGenerator<Uint8Array> {
  const chunks = source === '-' ? process.stdin : source;
  if (typeof chunks !== 'string') {
    for await (const chunk of chunks) yield typeof chunk === 'string' ? Buffer.from(chunk) : chunk;
    return;
  }
  const file = await open(chunks);
  yield* file.createReadStream({ highWaterMark: CHUNK_BYTES });
}

async function* gunzip(bytes: AsyncIterable<Uint8Array>, name: string): AsyncGenerator<Uint8Array> {
  const [{ createGunzip }, { pipeline }] = await Promise.all([
    import('node:zlib'),
    import('node:stream'),
  ]);
  try {
    // An error of either side surfaces in the iteration, so the callback has nothing to do.
    yield* pipeline(bytes, createGunzip({ chunkSize: CHUNK_BYTES }), () => {});
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (!code?.startsWith('Z_')) throw error;
    throw new InputError(`${name}: the gzip data is damaged: ${message}`);
  }
}

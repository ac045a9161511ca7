import { InputError } from '../../errors.js';
import { Decoder, type Warn } from '../../text/decoder.js';
import { BLOCK_BYTES } from '../scan/layout.js';
import { isSnapshot, MARK } from '../snapshot/mark.js';
import { blocksOf } from './blocks.js';
import { after, Chunks, type LoadProgress, peek, type Source } from './chunks.js';

export type { LoadProgress, Source };

export interface InputOptions {
  readonly warn: Warn;
  readonly encoding?: string;
  readonly threads?: number;
  readonly onProgress?: (progress: LoadProgress) => void;
  /** Tests make blocks small, so that a few lines cross many of their edges. */
  readonly blockBytes?: number;
  /** Tests turn the scanner off, to compare it with the careful readers alone. */
  readonly careful?: boolean;
}

/** The format and the delimiter are told from this many characters. */
const HEAD_LENGTH = 2 ** 16;

/** Opens a graph's file and reads its head. `file` is what messages call it. Close it when done. */
export async function openInput(
  source: Source,
  file: string,
  options: InputOptions,
): Promise<Input> {
  const { threads = 1 } = options;
  if (!Number.isInteger(threads) || threads < 1) {
    throw new InputError(`the number of threads is a whole number from 1, not ${threads}`);
  }
  const input = new Input(source, file, options);
  try {
    await input.readHead();
    return input;
  } catch (error) {
    await input.close();
    throw error;
  }
}

/** A file that is being read. Its contents can be had once: as text, as blocks or as bytes. */
export class Input {
  readonly source: Source;
  readonly file: string;
  readonly options: InputOptions;
  readonly stored: Chunks;
  readonly decoder: Decoder;
  /** The start of the text. Empty for a snapshot. */
  head = '';
  isSnapshot = false;
  readonly #opened: AsyncGenerator<unknown>[];
  /** What follows `#decoded`. */
  #rest: AsyncGenerator<Uint8Array>;
  #decoded = '';
  #isAllDecoded = false;

  constructor(source: Source, file: string, options: InputOptions) {
    this.source = source;
    this.file = file;
    this.options = options;
    this.stored = new Chunks(file, options.onProgress);
    this.decoder = new Decoder(file, options.warn, options.encoding);
    this.#rest = this.stored.read(source);
    this.#opened = [this.#rest];
  }

  async readHead(): Promise<void> {
    const [start, all] = await peek(this.#rest, MARK.length);
    this.#rest = all;
    this.isSnapshot = isSnapshot(start);
    if (this.isSnapshot) return;
    while (this.#decoded.length < HEAD_LENGTH && !this.#isAllDecoded) {
      const { done = false, value = new Uint8Array() } = await all.next();
      this.#decoded += this.decoder.decode(value, done);
      this.#isAllDecoded = done;
    }
    this.head = this.#decoded.slice(0, HEAD_LENGTH);
  }

  async *texts(): AsyncGenerator<string> {
    yield this.#decoded;
    if (this.#isAllDecoded) return;
    for await (const chunk of this.#rest) yield this.decoder.decode(chunk, false);
    yield this.decoder.decode(new Uint8Array(), true);
  }

  /**
   * Whole lines, and the check that each block must pass in its turn, which gives it as UTF-8.
   * Without a check, the blocks are UTF-8 already, and reading one may give a warning.
   */
  blocks(): { blocks: AsyncGenerator<Buffer>; check?: (block: Buffer, line: number) => Buffer } {
    const { decoder } = this;
    const { blockBytes = BLOCK_BYTES } = this.options;
    if (decoder.isTranscoding || this.#isAllDecoded) {
      return { blocks: blocksOf(encoded(this.texts()), blockBytes) };
    }
    const chunks = after([Buffer.from(this.#decoded), decoder.takeHeld()], this.#rest);
    return {
      blocks: blocksOf(chunks, blockBytes),
      check: (block, line) => decoder.toUtf8(block, line),
    };
  }

  /** The bytes of a snapshot. */
  bytes(): AsyncGenerator<Uint8Array> {
    return this.#rest;
  }

  /** Has `close` end a generator that reads from this input. */
  closeWith(reader: AsyncGenerator<unknown>): void {
    this.#opened.unshift(reader);
  }

  async close(): Promise<void> {
    for (const reader of this.#opened) await reader.return(undefined);
  }
}

async function* encoded(texts: AsyncIterable<string>): AsyncGenerator<Uint8Array> {
  for await (const text of texts) yield Buffer.from(text);
}

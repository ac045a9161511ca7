import { isAscii, isUtf8 } from 'node:buffer';
import { InputError } from '../errors.js';

export type Warn = (message: string) => void;

export const emitWarning: Warn = (message) => process.emitWarning(message, 'InputWarning');

/** Enough of a file's start to tell its encoding by. */
const MARK_BYTES = 4;

/**
 * Turns a file's bytes into text, a chunk at a time.
 *
 * A byte-order mark or the zero bytes of UTF-16 settle the encoding. Otherwise the first line that
 * is not ASCII does: UTF-8 if it is valid, and Windows-1252, with a warning, if not. A byte that
 * does not fit is an error, since replacing it could merge two names.
 */
export class Decoder {
  readonly #file: string;
  readonly #warn: Warn;
  /** Unset while all has been ASCII. UTF-8 has a faster way than `TextDecoder`. */
  #encoding: 'utf-8' | TextDecoder | undefined;
  #atStart = true;
  /** Bytes that wait for the next chunk: the very start, or what may be half a character. */
  #held: Buffer = Buffer.alloc(0);
  #line = 1;

  constructor(file: string, warn: Warn, encoding?: string) {
    this.#file = file;
    this.#warn = warn;
    if (encoding !== undefined) this.#use(encoding);
  }

  decode(chunk: Uint8Array, isLast: boolean): string {
    let bytes: Buffer = Buffer.concat([this.#held, chunk]);
    this.#held = bytes;
    if (this.#atStart) {
      if (bytes.length < MARK_BYTES && !isLast) return '';
      this.#atStart = false;
      bytes = this.#afterMark(bytes);
    }
    let end = bytes.length;
    while (!isLast && end > 0 && bytes[end - 1] >= 0x80) end--;
    this.#held = bytes.subarray(end);
    const text = this.#toText(bytes.subarray(0, end), isLast);
    if (text.includes('\0')) throw this.#binaryError();
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) this.#line++;
    return text;
  }

  #afterMark(bytes: Buffer): Buffer {
    const start = bytes.toString('hex', 0, MARK_BYTES);
    if (start === 'fffe0000' || start === '0000feff') {
      throw new InputError(`${this.#file}: this is UTF-32; save it as UTF-8`);
    }
    // `TextDecoder` takes off the marks of UTF-16 itself.
    if (/^fffe|^(?!00)..00(?!00)..00/.test(start)) this.#use('utf-16le');
    else if (/^feff|^00(?!00)..00(?!00)/.test(start)) this.#use('utf-16be');
    if (!start.startsWith('efbbbf')) return bytes;
    this.#use('utf-8');
    return bytes.subarray(3);
  }

  #use(encoding: string): void {
    try {
      const decoder = new TextDecoder(encoding, { fatal: true });
      this.#encoding = decoder.encoding === 'utf-8' ? 'utf-8' : decoder;
    } catch {
      throw new InputError(`${encoding} is not an encoding; give a name such as windows-1250`);
    }
  }

  #toText(bytes: Buffer, isLast: boolean): string {
    const encoding = this.#encoding;
    if (typeof encoding === 'object') {
      try {
        // Always as a stream: at one go, Node 20 reads Windows-1252 as Latin-1.
        return encoding.decode(bytes, { stream: true }) + (isLast ? encoding.decode() : '');
      } catch {
        throw new InputError(`${this.#file}: this is not valid ${encoding.encoding}`);
      }
    }
    if (isAscii(bytes)) return bytes.toString('latin1');
    if (isUtf8(bytes)) {
      this.#encoding = 'utf-8';
      return bytes.toString();
    }
    if (bytes.includes(0)) throw this.#binaryError();
    const lines = bytes.toString('latin1').split('\n');
    const broken = lines.findIndex((line) => !isUtf8(Buffer.from(line, 'latin1')));
    const place = `${this.#file}:${this.#line + broken}`;
    if (encoding === 'utf-8' || /[\x80-\xff]/.test(lines.slice(0, broken).join())) {
      throw new InputError(
        `${place}: this line is not UTF-8, as the file is; save it all as UTF-8`,
      );
    }
    this.#warn(`${place}: this is not UTF-8, so the file is read as Windows-1252; if that is wrong, save it as UTF-8`);
    this.#use('windows-1252');
    return this.#toText(bytes, isLast);
  }

  #binaryError(): InputError {
    return new InputError(`${this.#file}: this is not a text file; unpack it or save it as text`);
  }
}

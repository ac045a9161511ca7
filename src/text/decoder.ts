import { isAscii, isUtf8 } from 'node:buffer';
import { InputError, option } from '../errors.js';

export type Warn = (message: string) => void;

export const emitWarning: Warn = (message) => process.emitWarning(message, 'InputWarning');

/** Enough of a file's start to tell its encoding by. */
const MARK_BYTES = 4;
/** In UTF-8, every separate accent starts with one of these bytes. */
const ACCENT_LEADS = [0xcc, 0xcd];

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
  #warnedOfAccent = false;
  #why = 'its bytes are valid UTF-8';

  constructor(file: string, warn: Warn, encoding?: string) {
    this.#file = file;
    this.#warn = warn;
    if (encoding !== undefined) this.#use(encoding, option('encoding'));
  }

  /** The encoding of what has been read so far, and what settled it. */
  get verdict(): [encoding: string, why: string] {
    const encoding = this.#encoding;
    if (!encoding) return ['ASCII', 'it has no other bytes'];
    return [(typeof encoding === 'string' ? encoding : encoding.encoding).toUpperCase(), this.#why];
  }

  /** Whether the bytes are known to be in an encoding other than UTF-8. */
  get isTranscoding(): boolean {
    return typeof this.#encoding === 'object';
  }

  /** Gives up the bytes that wait, so that `toUtf8` can take over from `decode`. */
  takeHeld(): Uint8Array {
    const held = this.#held;
    this.#held = Buffer.alloc(0);
    return held;
  }

  /** Checks whole lines as `decode` would. If they are good UTF-8, it makes no text of them. */
  toUtf8(lines: Buffer, firstLine: number): Buffer {
    if (!this.isTranscoding && !lines.includes(0)) {
      if (isAscii(lines)) return lines;
      const mayWarn = !this.#warnedOfAccent && ACCENT_LEADS.some((byte) => lines.includes(byte));
      if (!mayWarn && isUtf8(lines)) {
        this.#encoding = 'utf-8';
        return lines;
      }
    }
    this.#line = firstLine;
    const text = this.decode(lines, true);
    return this.isTranscoding ? Buffer.from(text) : lines;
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
    this.#refuseBinary(text);
    if (this.#encoding) this.#warnOfLooseAccent(text);
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) this.#line++;
    return text;
  }

  #afterMark(bytes: Buffer): Buffer {
    const start = bytes.toString('hex', 0, MARK_BYTES);
    if (start === 'fffe0000' || start === '0000feff') {
      throw new InputError(`${this.#file}: this is UTF-32; save it as UTF-8`);
    }
    // `TextDecoder` takes off the marks of UTF-16 itself.
    if (/^fffe|^(?!00)..00(?!00)..00/.test(start)) this.#use('utf-16le', 'its first bytes');
    else if (/^feff|^00(?!00)..00(?!00)/.test(start)) this.#use('utf-16be', 'its first bytes');
    if (!start.startsWith('efbbbf')) return bytes;
    this.#use('utf-8', 'its byte-order mark');
    return bytes.subarray(3);
  }

  #use(encoding: string, why: string): void {
    this.#why = why;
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
    const raw = bytes.toString('latin1');
    this.#refuseBinary(raw);
    const lines = raw.split('\n');
    const broken = lines.findIndex((line) => !isUtf8(Buffer.from(line, 'latin1')));
    const place = `${this.#file}:${this.#line + broken}`;
    const afterUtf8 = encoding === 'utf-8' || /[\x80-\xff]/.test(lines.slice(0, broken).join());
    if (afterUtf8 || isMostlyUtf8(bytes)) {
      throw new InputError(`${place}: this line has bytes that are not UTF-8, in a file that is`);
    }
    this.#warn(`${place}: not UTF-8, so read as Windows-1252; if that is wrong, save it as UTF-8`);
    this.#use('windows-1252', 'its bytes are not valid UTF-8');
    return this.#toText(bytes, isLast);
  }

  #refuseBinary(text: string): void {
    const at = text.indexOf('\0');
    if (at < 0) return;
    throw new InputError(
      `${this.#place(text, at)}: this has a zero byte, so it is not text; unpack it or save it as text`,
    );
  }

  /** Names are compared exactly, and the two ways to write é look alike. */
  #warnOfLooseAccent(text: string): void {
    const loose = this.#warnedOfAccent ? null : /.[\u0300-\u036f]/u.exec(text);
    if (!loose || loose[0] === loose[0].normalize()) return;
    this.#warnedOfAccent = true;
    this.#warn(
      `${this.#place(text, loose.index)}: ${loose[0]} is a letter and a separate accent (NFD), which does not match the single character`,
    );
  }

  #place(text: string, offset: number): string {
    return `${this.#file}:${this.#line + text.slice(0, offset).split('\n').length - 1}`;
  }
}

/** Text in a code page seldom spells a UTF-8 character by chance. */
function isMostlyUtf8(bytes: Buffer): boolean {
  const beyondAscii = bytes.toString().match(/\P{ASCII}/gu) ?? [];
  return 2 * beyondAscii.filter((character) => character === '\ufffd').length <= beyondAscii.length;
}

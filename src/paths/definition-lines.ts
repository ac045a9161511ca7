import { InputError, LimitError } from '../errors.js';
import { type Prefixes, readDeclarations } from './prefixed-names.js';

/** A `#` starts a comment, except in quotes, in an IRI, after a backslash, or at the end of a word such as `C#`. */
const TOKEN_OR_COMMENT = /\\.|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|<[^<>\s]+>|(?<![\p{L}\p{N}])#/gu;

/**
 * Calls `read` with each line of a views, labels or constraints file, without its comment, and
 * skips blank lines. It gets the prefixes that `PREFIX` lines have declared so far, for its
 * `Scanner`. An error from `read` gets the file and line put in front of its message.
 */
export function forEachDefinition(
  text: string,
  file: string,
  read: (line: string, lineNumber: number, prefixes: Prefixes) => void,
): void {
  const prefixes = new Map<string, string>();
  for (const [index, raw] of text.split(/\r\n|\r|\n/).entries()) {
    const line = withoutComment(raw).trim();
    if (line === '') continue;
    try {
      const rest = line.slice(readDeclarations(line, prefixes));
      if (rest !== '') read(rest, index + 1, prefixes);
    } catch (error) {
      throw placed(error, `${file}:${index + 1}`);
    }
  }
}

/** Puts a place, such as `views.txt:3`, in front of the message of one of our errors. */
export function placed(error: unknown, place: string): unknown {
  if (error instanceof InputError || error instanceof LimitError) {
    error.message = `${place}: ${error.message}`;
  }
  return error;
}

export function withoutComment(line: string): string {
  for (const token of line.matchAll(TOKEN_OR_COMMENT)) {
    if (token[0] === '#') return line.slice(0, token.index);
  }
  return line;
}

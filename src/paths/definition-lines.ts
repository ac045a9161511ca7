import { InputError, LimitError } from '../errors.js';

/** Everything up to a `#` that is outside quotes and IRIs. */
const TOKEN_OR_COMMENT = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|<[^<>\s]+>|#/g;

/**
 * Calls `read` with each line of a views, labels or constraints file, without its comment, and
 * skips blank lines. An error from `read` gets the file and line put in front of its message.
 */
export function forEachDefinition(
  text: string,
  file: string,
  read: (line: string, lineNumber: number) => void,
): void {
  for (const [index, raw] of text.split(/\r\n|\r|\n/).entries()) {
    const line = withoutComment(raw).trim();
    if (line === '') continue;
    try {
      read(line, index + 1);
    } catch (error) {
      if (error instanceof InputError || error instanceof LimitError) {
        error.message = `${file}:${index + 1}: ${error.message}`;
      }
      throw error;
    }
  }
}

function withoutComment(line: string): string {
  for (const token of line.matchAll(TOKEN_OR_COMMENT)) {
    if (token[0] === '#') return line.slice(0, token.index);
  }
  return line;
}

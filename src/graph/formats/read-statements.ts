import type { GraphBuilder } from '../builder.js';
import { LONGEST_LINE } from '../input/blocks.js';
import type { Input } from '../input/input.js';
import type { PlainStatements } from '../scan/plan.js';
import { type Rest, readLines } from '../scan/read-lines.js';

export interface StatementReader extends PlainStatements {
  /**
   * Reads a line that the scanner left. If that is not a whole statement, it adds nothing and
   * gives false.
   */
  readLine(text: string, line: number): boolean;
}

const NO_STATEMENT = /^[ \t]*(?:#[^\r\n]*)?[\r\n]*$/;

/** Reads N-Triples or N-Quads, for as long as each line is a statement. Gives the text left over. */
export function readStatements(
  input: Input,
  graph: GraphBuilder,
  reader: StatementReader,
): Promise<Rest | undefined> {
  const { quads, blankPrefix } = reader;
  return readLines(input, graph, {
    plan: () => ({ kind: 'statements', quads, blankPrefix }),
    isMidRow: () => false,
    // What is as long as this may be only a piece of a line.
    read: (text, line) =>
      text.length < LONGEST_LINE / 2 && (NO_STATEMENT.test(text) || reader.readLine(text, line)),
  });
}

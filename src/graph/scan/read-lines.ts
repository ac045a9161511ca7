import type { GraphBuilder } from '../builder.js';
import { lineEnd } from '../input/blocks.js';
import type { Input } from '../input/input.js';
import type { ScanPlan } from './plan.js';

/** The careful way to read a format of lines, and what it lets the scanner do in its place. */
export interface LineReader {
  plan(): ScanPlan | undefined;
  /** Whether the next line belongs to the row before it, whatever it looks like. */
  isMidRow(): boolean;
  /** Takes a line with its line break. False stops the reading before this line. */
  read(text: string, line: number): boolean;
}

/** The text from the start of a line to the end of the file. */
export interface Rest {
  readonly line: number;
  readonly texts: AsyncIterable<string>;
}

export async function readLines(
  input: Input,
  _graph: GraphBuilder,
  reader: LineReader,
): Promise<Rest | undefined> {
  const { blocks, check } = input.blocks();
  let line = 1;
  for (let next = await blocks.next(); !next.done; next = await blocks.next()) {
    const block = check?.(next.value, line) ?? next.value;
    for (let start = 0, end = 0; start < block.length; start = end, line++) {
      end = lineEnd(block, start);
      if (reader.read(block.toString('utf8', start, end), line)) continue;
      async function* texts(): AsyncGenerator<string> {
        yield block.toString('utf8', start);
        for await (const more of blocks) yield (check?.(more, line) ?? more).toString();
      }
      return { line, texts: texts() };
    }
  }
  return undefined;
}

import type { GraphBuilder } from '../builder.js';
import { lineEnd } from '../input/blocks.js';
import type { Input } from '../input/input.js';
import { sharedTables } from './finder.js';
import { BLOCK_BYTES } from './layout.js';
import type { PlainRows, ScanPlan } from './plan.js';
import { scanAhead, threadsFor } from './scan-ahead.js';
import { canScan, type Scan, scanBlock } from './scanner.js';

/** A file of fewer blocks does not repay moving the names to where the finder can read them. */
const BLOCKS_WITHOUT_FINDER = 4;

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

/**
 * Reads a file of lines into a graph. The scanner takes the lines that the plan calls plain, and the
 * reader gets the others. Both are dealt with in the file's order, so the numbers of the names, the
 * warnings and the first error are those of the reader alone, on any number of threads.
 */
export async function readLines(
  input: Input,
  graph: GraphBuilder,
  reader: LineReader,
): Promise<Rest | undefined> {
  const { blocks, check } = input.blocks();
  const lines = new Lines(
    graph,
    input.options.careful ? { ...reader, plan: () => undefined } : reader,
  );
  const ahead = scanAhead(blocks, () => lines.plan, graph, check ? threadsFor(input) : 1);
  input.closeWith(ahead);
  for (let next = await ahead.next(); !next.done; next = await ahead.next()) {
    const { block: stored, scan } = next.value;
    const block = check?.(stored, lines.line) ?? stored;
    const end = lines.read(block, block === stored ? scan : undefined);
    if (end === block.length) continue;
    async function* texts(): AsyncGenerator<string> {
      let text = block.toString('utf8', end);
      let { line } = lines;
      yield text;
      for await (const { block } of ahead) {
        for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) line++;
        text = (check?.(block, line) ?? block).toString();
        yield text;
      }
    }
    return { line: lines.line, texts: texts() };
  }
  return undefined;
}

class Lines {
  /** The number of the next line. */
  line = 1;
  readonly #graph: GraphBuilder;
  readonly #reader: LineReader;
  #plan: ScanPlan | undefined;
  #scannedBlocks = 0;

  constructor(graph: GraphBuilder, reader: LineReader) {
    this.#graph = graph;
    this.#reader = reader;
  }

  get plan(): ScanPlan | undefined {
    if (this.#plan) return this.#plan;
    const plan = this.#reader.plan();
    if (plan && canScan(plan)) this.#plan = plan;
    return this.#plan;
  }

  /** Gives the number of bytes that were read, which is all of them unless the reader stopped. */
  read(block: Buffer, scan: Scan | undefined): number {
    const { plan } = this;
    if (plan && block.length <= BLOCK_BYTES) {
      const isLong = ++this.#scannedBlocks > BLOCKS_WITHOUT_FINDER;
      const tables = isLong ? sharedTables(this.#graph) : undefined;
      return this.#readScanned(block, scan ?? scanBlock(block, plan, tables), plan);
    }
    let at = 0;
    for (let end = 0; at < block.length; at = end) {
      end = lineEnd(block, at);
      if (!this.#readLine(block, at, end)) break;
    }
    return at;
  }

  #readScanned(block: Buffer, { nodes, labels, leftLines }: Scan, plan: ScanPlan): number {
    const { label, undirected = false }: Partial<PlainRows> =
      plan.kind === 'table' ? plan.rows : {};
    const edges = { nodes, labels: typeof label === 'string' ? label : labels, undirected };
    const firstLine = this.line;
    const leftCount = leftLines.length / 2;
    const lineCount = nodes.ids.length / 2 + leftCount;
    // A line that was not left is the edge whose number is its index, less the lines left before it.
    for (let left = 0, at = 0; this.line - firstLine < lineCount; ) {
      const index = this.line - firstLine;
      const nextLeft = left < leftCount ? leftLines[2 * left] : lineCount;
      if (index < nextLeft && !this.#reader.isMidRow()) {
        this.#graph.addPacked(edges, index - left, nextLeft - left);
        this.line = firstLine + nextLeft;
        continue;
      }
      if (index === nextLeft) at = leftLines[2 * left++ + 1];
      const end = lineEnd(block, at);
      if (!this.#readLine(block, at, end)) return at;
      at = end;
    }
    return block.length;
  }

  #readLine(block: Buffer, start: number, end: number): boolean {
    const isRead = this.#reader.read(block.toString('utf8', start, end), this.line);
    if (isRead) this.line++;
    return isRead;
  }
}

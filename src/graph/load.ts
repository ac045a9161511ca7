import { InputError } from '../errors.js';
import { Decoder, emitWarning } from '../text/decoder.js';
import { nameOfFile } from '../text/read-text.js';
import { lookAhead, streamText } from '../text/stream-text.js';
import { GraphBuilder } from './builder.js';
import {
  detectDelimiter,
  detectFormat,
  GRAPH_FORMATS,
  type GraphFormat,
  sampleLines,
} from './formats/detect.js';
import { readTable } from './formats/table.js';
import { Graph } from './graph.js';
import type { Prefixes } from './prefixes.js';

/** All but `onWarning` are found from the file if they are left out. */
export interface LoadOptions {
  readonly format?: GraphFormat;
  /** A table's columns of source, label and target, by number from 1 or by name. */
  readonly columns?: readonly (number | string)[];
  /** Whether a table has a header. */
  readonly header?: boolean;
  /** The one character between a table's cells. */
  readonly delimiter?: string;
  /** A name that `TextDecoder` knows, such as `windows-1250`. */
  readonly encoding?: string;
  /** Told of each guess made and each row skipped. Default: `process.emitWarning`. */
  readonly onWarning?: (message: string) => void;
}

/** The format and the delimiter are told from this many characters. */
const HEAD_LENGTH = 2 ** 16;

/**
 * Reads a graph from TSV, CSV, N-Triples or Turtle, plain or gzip, without holding its text.
 * `source` is the path of a file, `-` for standard input, or a stream.
 *
 * @throws InputError with the file, the line and the cause.
 */
export async function loadGraph(
  source: string | AsyncIterable<Uint8Array | string>,
  options: LoadOptions = {},
): Promise<Graph> {
  const { header, onWarning: warn = emitWarning } = options;
  checkOptions(options);
  const columns = options.columns && checkedColumns(options.columns);
  const file = typeof source === 'string' ? nameOfFile(source) : 'the stream';
  const stream = streamText(source, file, new Decoder(file, warn, options.encoding));
  const builder = new GraphBuilder();
  let prefixes: Prefixes | undefined;
  try {
    const [head, texts] = await lookAhead(stream, HEAD_LENGTH);
    const lines = sampleLines(head.join('').slice(0, HEAD_LENGTH));
    const format = options.format ?? detectFormat(file, lines);
    if (format === 'turtle' || format === 'ntriples') {
      if (columns) throw new InputError(`${file} is RDF, which has no columns to choose`);
      const { readRdf } = await import('./formats/rdf.js');
      prefixes = await readRdf(texts, file, builder);
    } else {
      const delimiter = options.delimiter ?? detectDelimiter(file, lines, format, warn);
      await readTable(texts, file, builder, { columns, header, delimiter, warn });
    }
  } finally {
    await stream.return(undefined);
  }
  if (builder.edges.size === 0) warn(`${file} has no edges`);
  return Graph.build(builder, prefixes);
}

function checkOptions({ format, delimiter }: LoadOptions): void {
  if (format !== undefined && !GRAPH_FORMATS.includes(format)) {
    throw new InputError(`the format is one of ${GRAPH_FORMATS.join(', ')}, not ${format}`);
  }
  if (delimiter !== undefined && !/^[^"\r\n]$/.test(delimiter)) {
    throw new InputError('the delimiter must be one character, and no quote or line break');
  }
}

function checkedColumns(given: readonly (number | string)[]): (number | string)[] {
  const columns = given.map((column) => {
    const text = String(column).trim();
    return typeof column === 'number' || /^-?\d+$/.test(text) ? Number(text) : text;
  });
  const isValid = (column: number | string): boolean =>
    typeof column === 'string' ? column !== '' : Number.isInteger(column) && column >= 1;
  if (columns.length === 3 && new Set(columns).size === 3 && columns.every(isValid)) return columns;
  throw new InputError(
    `the columns are three different names or numbers from 1, as in 3,1,5, not ${given.join(',')}`,
  );
}

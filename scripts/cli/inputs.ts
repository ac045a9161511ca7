import { type Command, Option } from 'commander';
import { InputError } from '../../src/errors.js';
import type { QueryOptions } from '../../src/evaluation/evaluate.js';
import { GRAPH_FORMATS, type GraphFormat } from '../../src/graph/formats/detect.js';
import type { Graph } from '../../src/graph/graph.js';
import { type LoadOptions, loadGraph } from '../../src/graph/load.js';
import { parsePath } from '../../src/paths/parse.js';
import type { Path } from '../../src/paths/path.js';
import { parsePredicates } from '../../src/paths/predicates.js';
import { parseQueryFile } from '../../src/paths/query-file.js';
import { parseViews, type View } from '../../src/paths/views.js';
import { nameOfFile, readText } from '../../src/text/read-text.js';
import { warn } from './output.js';
import { byteSize, positiveNumber } from './values.js';

export interface GraphFlags extends Pick<LoadOptions, 'header' | 'delimiter' | 'encoding'> {
  readonly graph: string;
  readonly columns?: string;
  readonly graphFormat?: GraphFormat;
}

export function addGraphFlags(command: Command, description: string): Command {
  const delimiter = (text: string): string => (text === 'tab' || text === '\\t' ? '\t' : text);
  command.requiredOption(
    '--graph <file>',
    `${description} (TSV, CSV or RDF; - for standard input)`,
  );
  for (const option of [
    new Option('--columns <s,l,t>', 'source, label and target, by number or name'),
    new Option('--header', 'the table starts with a header'),
    new Option('--no-header', 'the table starts with an edge'),
    new Option('--delimiter <character>', 'what stands between cells').argParser(delimiter),
    new Option('--encoding <name>', 'the encoding, such as windows-1250'),
    new Option('--graph-format <format>', "the file's format").choices(GRAPH_FORMATS),
  ]) {
    command.addOption(option.helpGroup('Reading the graph (found from the file by default):'));
  }
  return command;
}

let isStandardInputRead = false;

/** A second reader would find standard input empty, and the command would give no answers. */
function claim(file: string): void {
  if (file !== '-') return;
  if (isStandardInputRead) throw new InputError('only one of the files can be standard input');
  isStandardInputRead = true;
}

export function readGraph(flags: GraphFlags): Promise<Graph> {
  claim(flags.graph);
  const { graphFormat: format, header, delimiter, encoding } = flags;
  const columns = flags.columns?.split(',');
  return loadGraph(flags.graph, { format, columns, header, delimiter, encoding, onWarning: warn });
}

export function addQueryFlag(command: Command): Command {
  return command.requiredOption('--query <path>', 'a path expression, or @FILE to read one');
}

export function readQuery(text: string): Path {
  return text.startsWith('@') ? parseFile(text.slice(1), parseQueryFile) : parsePath(text);
}

/** Reads a small file and parses its text. */
export function parseFile<T>(file: string, parse: (text: string, file: string) => T): T {
  claim(file);
  return parse(readText(file, warn), nameOfFile(file));
}

export function addViewsFlag(command: Command): Command {
  return command.requiredOption('--views <file>', 'the views, one `name = expression` a line');
}

export function readViews(file: string): View[] {
  return parseFile(file, parseViews);
}

/** The flags of every command that takes an expression. */
export interface CommonFlags {
  readonly labels?: string;
  readonly memory?: number;
  readonly timeout?: number;
}

export function addCommonFlags(command: Command): Command {
  return command
    .option('--labels <file>', 'named predicates over labels, for use as [name]')
    .option('--memory <size>', 'memory for automata and products (default: 2G)', byteSize)
    .option('--timeout <seconds>', 'stop after this long (default: no limit)', positiveNumber);
}

export function readCommonFlags({ labels, memory, timeout }: CommonFlags): QueryOptions {
  const predicates = labels === undefined ? undefined : parseFile(labels, parsePredicates);
  return { predicates, memoryBytes: memory, timeoutSeconds: timeout };
}

import { type Command, InvalidArgumentError, Option } from 'commander';
import { InputError } from '../../src/errors.js';
import type { QueryOptions } from '../../src/evaluation/evaluate.js';
import { GRAPH_FORMATS, type GraphFormat } from '../../src/graph/formats/detect.js';
import type { Graph } from '../../src/graph/graph.js';
import { type Loaded, type LoadOptions, loadWithChoices } from '../../src/graph/load.js';
import type { PrefixOptions } from '../../src/graph/rdf/in-full.js';
import { parsePath } from '../../src/paths/parse.js';
import type { Path } from '../../src/paths/path.js';
import { parsePredicates } from '../../src/paths/predicates.js';
import { NO_PREFIXES, type Prefixes, toPrefixes } from '../../src/paths/prefixed-names.js';
import { parseQueryFile } from '../../src/paths/query-file.js';
import { parseViews, type View } from '../../src/paths/views.js';
import { withoutFence } from '../../src/text/pasted.js';
import { nameOfFile, readText } from '../../src/text/read-text.js';
import { withFlags } from './flag-names.js';
import { withProgressBar } from './load-progress.js';
import { warn } from './output.js';
import { byteSize, positiveInteger, positiveNumber } from './values.js';

type SameAsOptions =
  'header' | 'delimiter' | 'encoding' | 'label' | 'undirected' | 'skipBadLines' | 'threads';

export interface GraphFlags extends Pick<LoadOptions, SameAsOptions> {
  readonly graph: string | readonly string[];
  readonly columns?: string;
  readonly graphFormat?: GraphFormat;
  readonly prefix?: Prefixes;
}

export function addGraphFlags(command: Command, description: string): Command {
  const kinds = 'a table, RDF, GraphML or a snapshot; - for standard input; repeat it for a union';
  command.requiredOption('--graph <file>', `${description} (${kinds})`, addFile);
  const threads = new Option('--threads <n>', 'the most threads that read a long file');
  for (const flag of [...readingFlags(), threads.argParser(positiveInteger)]) {
    command.addOption(flag.helpGroup('Reading the graph (found from the file by default):'));
  }
  return addPrefixFlag(command);
}

export function addFile(file: string, earlier?: readonly string[]): string[] {
  return [...(earlier ?? []), file];
}

/** The flags that say how to read a graph. With a scope, `--columns` is `--database-columns`. */
export function readingFlags(scope?: string): Option[] {
  const own = scope ? `${scope}-` : '';
  const delimiter = (text: string): string => (text === 'tab' || text === '\\t' ? '\t' : text);
  return [
    new Option(
      `--${own}columns <s,l,t>`,
      'source, label and target, or source and target, by number or name',
    ),
    new Option(
      `--${own}label <label>`,
      'the label of edges that the file gives none (default: edge)',
    ),
    new Option(`--${own}undirected`, 'every edge goes both ways'),
    new Option(`--${own}header`, 'the table starts with a header'),
    new Option(`--no-${own}header`, 'the table starts with an edge'),
    new Option(`--${own}delimiter <character>`, 'what stands between cells').argParser(delimiter),
    new Option(`--${own}encoding <name>`, 'the encoding, such as windows-1250'),
    new Option(`--${scope ?? 'graph'}-format <format>`, "the file's format").choices(GRAPH_FORMATS),
    new Option(`--${own}skip-bad-lines`, 'leave out the lines that cannot be read, and count them'),
  ];
}

function addPrefixFlag(command: Command): Command {
  if (command.options.some(({ long }) => long === '--prefix')) return command;
  return command.option(
    '--prefix <name=iri>',
    'a prefix for names such as wdt:P31; repeat it for more',
    withPrefix,
  );
}

function withPrefix(text: string, given?: Prefixes): Prefixes {
  const earlier = given ?? NO_PREFIXES;
  const at = text.indexOf('=');
  if (at < 0) throw new InvalidArgumentError('Give NAME=IRI, such as ex=http://example.org/.');
  const [[name, iri]] = toPrefixes({ [text.slice(0, at)]: text.slice(at + 1) });
  if ((earlier.get(name) ?? iri) !== iri) {
    throw new InputError(`--prefix defines ${name}: twice, as <${earlier.get(name)}> and <${iri}>`);
  }
  return new Map([...earlier, [name, iri]]);
}

let isStandardInputRead = false;

/** A second reader would find standard input empty, and the command would give no answers. */
function claim(file: string): void {
  if (file !== '-') return;
  if (isStandardInputRead) throw new InputError('only one of the files can be standard input');
  isStandardInputRead = true;
}

export async function readGraph(flags: GraphFlags): Promise<Graph> {
  return (await readGraphWithChoices(flags)).graph;
}

export function readGraphWithChoices(flags: GraphFlags, scope?: string): Promise<Loaded> {
  const files = [flags.graph].flat();
  files.forEach(claim);
  const { header, delimiter, encoding, label, undirected, skipBadLines, threads } = flags;
  const same = { header, delimiter, encoding, label, undirected, skipBadLines, threads };
  const renamed = {
    format: flags.graphFormat,
    columns: flags.columns?.split(','),
    prefixes: flags.prefix,
  };
  return withProgressBar(
    (message) => warn(withFlags(message, scope)),
    (watchers) => loadWithChoices(files, { ...same, ...renamed, ...watchers }),
  ).catch((error) => {
    if (error instanceof InputError) error.message = withFlags(error.message, scope);
    throw error;
  });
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
  return parse(withoutFence(readText(file, warn)), nameOfFile(file));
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
  readonly prefix?: Prefixes;
}

export function addCommonFlags(command: Command): Command {
  return addPrefixFlag(command)
    .option('--labels <file>', 'named predicates over labels, for use as [name]')
    .option('--memory <size>', 'memory for automata and products (default: 2G)', byteSize)
    .option('--timeout <seconds>', 'stop after this long (default: no limit)', positiveNumber);
}

export function readCommonFlags({
  labels,
  memory,
  timeout,
  prefix,
}: CommonFlags): QueryOptions & PrefixOptions {
  const predicates = labels === undefined ? undefined : parseFile(labels, parsePredicates);
  return { predicates, memoryBytes: memory, timeoutSeconds: timeout, prefixes: prefix };
}

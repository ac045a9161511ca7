import { InputError } from '../errors.js';
import { addPrefix, type Prefixes, toPrefixes } from '../paths/prefixed-names.js';
import { emitWarning } from '../text/decoder.js';
import { nameOfFile } from '../text/read-text.js';
import { shown } from '../text/shown.js';
import { GraphBuilder } from './builder.js';
import { forEachEdge } from './edges/compress.js';
import { EdgeList } from './edges/edge-list.js';
import { IdSpaces } from './formats/id-spaces.js';
import { checkedOptions, type ReadOptions } from './formats/options.js';
import { readFile } from './formats/read-file.js';
import { type Choice, Reading } from './formats/reading.js';
import { Graph } from './graph.js';
import { type LoadProgress, openInput, type Source } from './input/input.js';
import { mostThreads } from './scan/scan-ahead.js';

/** Fewer edges are sorted before a worker has started. */
const EDGES_FOR_THREADS = 2 ** 21;

/** With several files, each option holds for them all. */
export interface LoadOptions extends ReadOptions {
  /** A name that `TextDecoder` knows, such as `windows-1250`. Default: found from the file. */
  readonly encoding?: string;
  /** Namespaces by prefix, for the names in queries and views. They outrank the file's own. */
  readonly prefixes?: Readonly<Record<string, string>> | Prefixes;
  /** The most threads that read a long file. */
  readonly threads?: number;
  /** Told of each guess made and each row skipped. Default: `process.emitWarning`. */
  readonly onWarning?: (message: string) => void;
  readonly onProgress?: (progress: LoadProgress) => void;
}

/** A graph, and what was settled about each of its files. */
export interface Loaded {
  readonly graph: Graph;
  readonly files: readonly { readonly name: string; readonly choices: readonly Choice[] }[];
}

/**
 * Reads a graph from a table, an edge list, RDF, GraphML or a snapshot, plain or gzip, without
 * holding its text. A source is the path of a file, `-` for standard input, or a stream. A list of
 * sources gives their union.
 *
 * @throws InputError with the file, the line and the cause.
 */
export async function loadGraph(
  source: Source | readonly Source[],
  options: LoadOptions = {},
): Promise<Graph> {
  return (await loadWithChoices(source, options)).graph;
}

export async function loadWithChoices(
  source: Source | readonly Source[],
  options: LoadOptions,
): Promise<Loaded> {
  const { onWarning: warn = emitWarning } = options;
  const sources = checkedSources(source);
  const isAlone = sources.length === 1;
  const given = toPrefixes(options.prefixes ?? {});
  const builder = new GraphBuilder();
  const load = {
    graph: builder,
    options: checkedOptions(options),
    idSpaces: new IdSpaces(isAlone),
  };
  const files: Loaded['files'][number][] = [];
  let declared: Map<string, string> | undefined;
  let whole: Graph | undefined;
  for (const [index, one] of sources.entries()) {
    const stream = isAlone ? 'the stream' : `stream ${index + 1}`;
    const name = typeof one === 'string' ? nameOfFile(one) : stream;
    const input = await openInput(one, name, { ...options, warn });
    const reading = new Reading(input, load, isAlone ? '_:' : `_:${index + 1}/`);
    const edgesBefore = builder.edges.size;
    const { snapshot, prefixes } = await readFile(reading).finally(() => input.close());
    if (isAlone) whole = snapshot;
    else if (snapshot) builder.addGraph(snapshot, prefixes && blanksUnder(reading.blankPrefix));
    if (prefixes) declared ??= new Map();
    for (const entry of prefixes ?? []) addPrefix(declared as Map<string, string>, ...entry);
    if ((whole?.edgeCount ?? builder.edges.size) === edgesBefore) warn(`${name} has no edges`);
    files.push({ name, choices: reading.choices });
  }
  const prefixes = given.size > 0 ? new Map([...(declared ?? []), ...given]) : declared;
  const graph = whole
    ? Graph.fromRows(whole.ownNames, whole.labels, whole.forward, prefixes)
    : load.idSpaces.withBareIds(await built(builder, prefixes, options), warn);
  return { graph: options.undirected ? bothWays(graph) : graph, files };
}

async function built(
  builder: GraphBuilder,
  prefixes: Prefixes | undefined,
  options: LoadOptions,
): Promise<Graph> {
  const { edges, nodes, labels } = builder;
  const threads = edges.size < EDGES_FOR_THREADS ? 1 : mostThreads(options);
  if (threads === 1) return Graph.build(builder, prefixes);
  const { compressOnThreads } = await import('./edges/compress-on-threads.js');
  const rows = await compressOnThreads(edges, nodes.size, labels.size, threads);
  return Graph.build(builder, prefixes, rows);
}

function checkedSources(source: Source | readonly Source[]): readonly Source[] {
  const sources: readonly Source[] = Array.isArray(source) ? source : [source];
  const isSource = (one: Source): boolean =>
    typeof one === 'string' || typeof one?.[Symbol.asyncIterator] === 'function';
  if (sources.length === 0 || !sources.every(isSource)) {
    throw new InputError(`a graph is read from files or streams, not from ${shown(source)}`);
  }
  if (sources.indexOf('-') !== sources.lastIndexOf('-')) {
    throw new InputError('only one of the files can be standard input');
  }
  return sources;
}

function blanksUnder(prefix: string): (node: string) => string {
  return (node) => (node.startsWith('_:') ? prefix + node.slice(2) : node);
}

function bothWays({ ownNames, labels, forward, prefixes }: Graph): Graph {
  const edges = new EdgeList();
  forEachEdge(forward, (source, label, target) => {
    edges.add(source, label, target);
    edges.add(target, label, source);
  });
  return Graph.fromNumbers(ownNames, labels, edges, prefixes);
}

import { type Command, InvalidArgumentError } from 'commander';
import type { PairOptions } from '../../src/evaluation/ends.js';
import type { Graph } from '../../src/graph/graph.js';
import { inFull } from '../../src/graph/rdf/in-full.js';
import type { Path } from '../../src/paths/path.js';
import { parseFile } from './inputs.js';
import { warn } from './output.js';
import { nodeName } from './values.js';
import { warnOfUnknownNodes } from './warnings.js';

const MOST_NODES_NAMED = 5;

/** The flags that choose among the pairs. */
export interface EndFlags {
  readonly from?: readonly string[];
  readonly to?: readonly string[];
  readonly fromFile?: readonly string[];
  readonly toFile?: readonly string[];
  readonly limit?: number;
}

export interface ChosenPairs extends PairOptions {
  readonly sources?: readonly string[];
  readonly targets?: readonly string[];
}

export function addEndFlags(command: Command): Command {
  const add = (text: string, earlier?: string[]): string[] => [...(earlier ?? []), text];
  const addNode = (text: string, earlier?: string[]): string[] => add(nodeName(text), earlier);
  return command
    .option('--from <node>', 'only the pairs that start here; may be repeated', addNode)
    .option('--to <node>', 'only the pairs that end here; may be repeated', addNode)
    .option('--from-file <file>', 'more nodes for --from, one a line', add)
    .option('--to-file <file>', 'more nodes for --to, one a line', add)
    .option('--limit <n>', 'stop after this many pairs: with a fixed end, the nearest', pairCount);
}

export function readEndFlags({ from, to, fromFile, toFile, limit }: EndFlags): ChosenPairs {
  return { sources: nodesOf(from, fromFile), targets: nodesOf(to, toFile), limit };
}

/**
 * Names the first few ends that none of the graphs has, and counts the others. An end may use the
 * prefixes that `paths` declare.
 */
export function warnOfUnknownEnds(
  graphs: readonly Graph[],
  ends: ChosenPairs,
  paths: readonly Path[] = [],
): void {
  const { node } = inFull({ database: graphs[0], viewgraph: graphs[1] }, paths, [], {});
  const isKnown = (name: string): boolean => graphs.some((graph) => graph.hasNode(node(name)));
  const unknown = [...new Set([...(ends.sources ?? []), ...(ends.targets ?? [])])].filter(
    (name) => !isKnown(name),
  );
  for (const from of unknown.slice(0, MOST_NODES_NAMED)) warnOfUnknownNodes(graphs, { from });
  const more = unknown.length - MOST_NODES_NAMED;
  if (more > 0) warn(`and ${more.toLocaleString('en-US')} more like these`);
}

function nodesOf(named?: readonly string[], files?: readonly string[]): string[] | undefined {
  if (!named && !files) return undefined;
  return [...(named ?? []), ...(files ?? []).flatMap((file) => parseFile(file, parseNodes))];
}

function parseNodes(text: string, file: string): string[] {
  const nodes = text.split(/\r\n?|\n/).filter((line) => line.trim() !== '');
  if (nodes.length === 0) warn(`${file} lists no node`);
  return nodes;
}

function pairCount(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('Give a whole number.');
  return Number(text);
}

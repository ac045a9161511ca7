import type { Command } from 'commander';
import type { QueryOptions } from '../../src/evaluation/evaluate.js';
import type { Graph } from '../../src/graph/graph.js';
import { loadGraph } from '../../src/graph/load.js';
import { parsePath } from '../../src/paths/parse.js';
import type { Path } from '../../src/paths/path.js';
import { parsePredicates } from '../../src/paths/predicates.js';
import { parseViews, type View } from '../../src/paths/views.js';
import { readText } from '../../src/text/read-text.js';
import { byteSize, positiveNumber } from './values.js';

export interface GraphFlags {
  readonly graph: string;
  readonly columns?: string;
}

export function addGraphFlags(command: Command, description: string): Command {
  return command
    .requiredOption('--graph <file>', description)
    .option('--columns <s,l,t>', 'the columns of source, label and target, by number or name');
}

export function readGraph(flags: GraphFlags): Promise<Graph> {
  return loadGraph(flags.graph, { columns: flags.columns?.split(',') });
}

export function addQueryFlag(command: Command): Command {
  return command.requiredOption('--query <path>', 'a path expression, or @FILE to read one');
}

export function readQuery(text: string): Path {
  return parsePath(text.startsWith('@') ? readText(text.slice(1)) : text);
}

export function addViewsFlag(command: Command): Command {
  return command.requiredOption('--views <file>', 'the views, one `name = expression` a line');
}

export function readViews(file: string): View[] {
  return parseViews(readText(file), file);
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
  const predicates = labels === undefined ? undefined : parsePredicates(readText(labels), labels);
  return { predicates, memoryBytes: memory, timeoutSeconds: timeout };
}

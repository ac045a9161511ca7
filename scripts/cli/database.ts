import type { Command } from 'commander';
import { InputError } from '../../src/errors.js';
import type { Graph } from '../../src/graph/graph.js';
import { withFlags } from './flag-names.js';
import { addFile, type GraphFlags, readGraphWithChoices, readingFlags } from './inputs.js';

const SCOPE = 'database';

/** Beside these stands each reading flag of `--graph`, as `databaseColumns` does. */
export interface DatabaseFlags extends Pick<GraphFlags, 'prefix' | 'threads'> {
  readonly database?: readonly string[];
}

export function addDatabaseFlags(command: Command): void {
  command.option('--database <file>', 'the database, to read where no view fits', addFile);
  for (const flag of readingFlags(SCOPE))
    command.addOption(flag.helpGroup('Reading the database:'));
}

export function checkDatabaseReading(flags: DatabaseFlags): void {
  const [name] = Object.keys(readingOf(flags));
  if (name === undefined || flags.database) return;
  throw new InputError(`${withFlags(`\`${name}\``, SCOPE)} needs --database`);
}

export async function readDatabase(flags: DatabaseFlags): Promise<Graph> {
  const { database: graph = [], prefix, threads } = flags;
  const { format: graphFormat, ...reading } = readingOf(flags);
  const all = { ...reading, graphFormat, graph, prefix, threads } as GraphFlags;
  return (await readGraphWithChoices(all, SCOPE)).graph;
}

/** `databaseColumns` as `columns`, and so on. */
function readingOf(flags: DatabaseFlags): Record<string, unknown> {
  const entries = Object.entries(flags).flatMap(([key, value]) => {
    const name = key.startsWith(SCOPE) ? key.slice(SCOPE.length) : '';
    return name ? [[name[0].toLowerCase() + name.slice(1), value]] : [];
  });
  return Object.fromEntries(entries);
}

import { accessSync, constants, fstatSync, type Stats, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { Command } from 'commander';
import { InputError } from '../../src/errors.js';
import type { Graph } from '../../src/graph/graph.js';
import { snapshotBytes, writeError, writeSnapshot } from '../../src/graph/snapshot/write.js';
import { addGraphFlags, type GraphFlags, readGraph } from '../cli/inputs.js';
import { addExamples } from '../cli/run.js';

interface Flags extends GraphFlags {
  readonly out: string;
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export function define(command: Command): void {
  command.description('Save a graph as a snapshot, which --graph opens far faster than text.');
  addGraphFlags(command, 'the graph');
  command.requiredOption('--out <file>', 'the snapshot to write; - for standard output');
  addExamples(command, 'index --graph flights.tsv --out flights.rpq');
  command.action(async (flags: Flags) => {
    const { out } = flags;
    checkOut(out, [flags.graph].flat());
    const graph = await readGraph(flags);
    if (out === '-') await pipeline(snapshotBytes(graph), process.stdout, { end: false });
    else await save(graph, out);
    const counts = [counted(graph.nodeCount, 'node'), counted(graph.edgeCount, 'edge')];
    console.error(`Wrote ${counts.join(' and ')} to ${out === '-' ? 'standard output' : out}.`);
  });
}

/** Finds before a long load what would stop the writing after it. */
function checkOut(out: string, graphs: readonly string[]): void {
  if (out === '') throw new InputError('the name of a file is empty');
  if (out === '-') {
    if (process.stdout.isTTY) throw new InputError('a snapshot is not text; give --out a file');
    return;
  }
  try {
    const old = statSync(out, { throwIfNoEntry: false });
    if (!old) accessSync(dirname(out), constants.W_OK);
    else if (old.isDirectory()) throw new InputError(`cannot write ${out}: it is a folder`);
    else if (old.isFile() && graphs.some((file) => isSameFile(file, old))) {
      throw new InputError(`${out} is the graph that is being read; give --out another name`);
    }
  } catch (error) {
    throw writeError(out, error);
  }
}

function isSameFile(file: string, other: Stats): boolean {
  try {
    const { dev, ino } = file === '-' ? fstatSync(0) : statSync(file);
    return dev === other.dev && ino === other.ino;
  } catch {
    // Reading it will say what is wrong.
    return false;
  }
}

/** A signal waits for the writing to end, so that no draft is left behind. A second one does not. */
async function save(graph: Graph, out: string): Promise<void> {
  let received: NodeJS.Signals | undefined;
  const hold = (signal: NodeJS.Signals): void => {
    received = signal;
  };
  for (const signal of SIGNALS) process.once(signal, hold);
  try {
    await writeSnapshot(graph, out);
  } finally {
    for (const signal of SIGNALS) process.off(signal, hold);
    if (received) process.kill(process.pid, received);
  }
}

function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

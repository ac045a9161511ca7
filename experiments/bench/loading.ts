import { closeSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { commandFile, packageFile } from '../../src/package-file.js';
import { countByCommand, timeProgram } from './programs.js';
import { type BenchContext, Disagreement, type Finding, race, type Suite } from './suite.js';

/** One edge in this many has the label that the query asks for. */
const RARITY = 100;
const LINES_PER_WRITE = 10_000;

/** A graph's edge number i, of `size`. Each edge is distinct. */
type Shape = (index: number, size: number) => [source: number, target: number];

const SHAPES: Record<string, Shape> = {
  // 7,919 is a prime, so the targets are scattered, and so are the look-ups of their names.
  'five edges a node': (index, size) => [Math.floor(index / 5), (index * 7919) % (size / 5)],
  'a chain': (index) => [index, index + 1],
};

export const suite: Suite = {
  title: 'Loading graphs, and start-up',
  async *run(context) {
    yield await startUp(context);
    for (const [name, shape] of Object.entries(SHAPES)) yield* scaling(name, shape, context);
  },
};

async function startUp({ quick }: BenchContext): Promise<Finding> {
  const what = 'eval on a tiny graph, against a bare node';
  // Node reads extra certificates as it starts, which would pad both sides and flatter the ratio.
  const node = (...args: string[]): { result: number; seconds: number } => ({
    result: 0,
    seconds: timeProgram('env', ['-u', 'NODE_EXTRA_CA_CERTS', process.execPath, ...args]).seconds,
  });
  const graph = packageFile('examples/flights.tsv');
  const contenders = {
    eval: () => node(commandFile(), 'eval', '--graph', graph, '--query', 'AC+/LH?'),
    node: () => node('-e', '0'),
  };
  const seconds = await race(what, contenders, quick ? 1 : 21);
  return { what, value: seconds.eval / seconds.node, unit: '×', atMost: 3, seconds };
}

function* scaling(
  name: string,
  shape: Shape,
  { scratch, quick }: BenchContext,
): Generator<Finding> {
  const size = quick ? 10_000 : 10_000_000;
  const small = loadAndAnswer(shape, size / 10, scratch);
  const large = loadAndAnswer(shape, size, scratch);
  const what = `${size.toLocaleString('en')} edges, ${name}`;
  yield { what: `${what}: load and answer`, value: large.seconds, unit: 's' };
  yield { what: `${what}: peak memory`, value: large.megabytes, unit: 'MB', atMost: 1500 };
  yield {
    what: `${what}: time against a tenth of the edges`,
    value: large.seconds / small.seconds,
    unit: '×',
    atMost: 15,
    seconds: { large: large.seconds, small: small.seconds },
  };
}

/** The whole command, from the start of its process to the printed count. */
function loadAndAnswer(
  shape: Shape,
  size: number,
  scratch: string,
): { seconds: number; megabytes: number } {
  const file = join(scratch, 'graph.tsv');
  writeGraph(file, shape, size);
  const { count, ...cost } = countByCommand(['eval', '--graph', file, '--query', 'rare']);
  rmSync(file);
  if (count !== size / RARITY) {
    throw new Disagreement(`${size / RARITY} edges are rare, but eval counts ${count}`);
  }
  return cost;
}

function writeGraph(file: string, shape: Shape, size: number): void {
  const descriptor = openSync(file, 'w');
  for (let start = 0; start < size; start += LINES_PER_WRITE) {
    let text = '';
    for (let index = start; index < Math.min(size, start + LINES_PER_WRITE); index++) {
      const [source, target] = shape(index, size);
      const label = index % RARITY === 0 ? 'rare' : `label${index % 7}`;
      text += `node${source}\t${label}\tnode${target}\n`;
    }
    writeFileSync(descriptor, text);
  }
  closeSync(descriptor);
}

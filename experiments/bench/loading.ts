import { rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { loadGraph } from '../../src/graph/load.js';
import { saveGraph } from '../../src/graph/snapshot/save.js';
import { commandFile, packageFile } from '../../src/package-file.js';
import {
  duckDb,
  ourCommand,
  peer,
  type Question,
  rareLabel,
  reach,
  twoSteps,
} from './loading/contenders.js';
import { FORMS, type GraphFile, writeGraphFile } from './loading/graph-file.js';
import { canImport, timeProgram } from './programs.js';
import {
  type BenchContext,
  type Contender,
  type Finding,
  race,
  type Suite,
  speedUp,
} from './suite.js';

export const suite: Suite = {
  title: 'From the file to the answer',
  async *run(context) {
    yield await startUp(context);
    if (await canImport('@duckdb/node-api')) {
      yield* largeTable(context);
      yield* otherForms(context);
    } else {
      yield { what: 'tables against DuckDB', skipped: '@duckdb/node-api is not installed' };
    }
    yield* nTriples(context);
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

function ours(path: string, { flags }: Question, threads: number): ReturnType<typeof ourCommand> {
  return ourCommand(['--graph', path, '--threads', `${threads}`, ...flags]);
}

async function* largeTable({ scratch, quick }: BenchContext): AsyncGenerator<Finding> {
  const [edges, rounds] = quick ? [10_000, 1] : [10_000_000, 3];
  const file = writeGraphFile(scratch, edges);
  const snapshot = join(scratch, 'graph.rpq');
  const size = `${edges.toLocaleString('en')} edges`;
  yield { what: `${size}, snapshot: size beside the names`, ...(await saved(file, snapshot)) };

  const question = twoSteps(file);
  for (const threads of [1, 2]) {
    const on = threads === 1 ? 'one thread' : 'two threads';
    const contenders = {
      TSV: ours(file.path, question, threads),
      snapshot: ours(snapshot, question, threads),
      DuckDB: duckDb(file, question, 'load', threads),
      'DuckDB filtering': duckDb(file, question, 'filter', threads),
    };
    const seconds = await race(`${size} on ${on}`, contenders, rounds);
    const row = `${size}, TSV, ${on}`;
    yield speedUp(`${row}: against DuckDB`, seconds, ['TSV', 'DuckDB'], 1);
    yield speedUp(`${row}: against DuckDB filtering`, seconds, ['TSV', 'DuckDB filtering']);
    yield { what: `${row}: memory`, value: contenders.TSV.megabytes, unit: 'MB', atMost: 500 };
    const what = `${size}, snapshot, ${on}: against DuckDB`;
    yield speedUp(what, seconds, ['snapshot', 'DuckDB'], threads === 1 ? 5 : undefined);
  }
  for (const [name, other] of [
    ['a search from one node', reach(file)],
    ['one rare label', rareLabel(file)],
  ] as const) {
    const what = `${size}, TSV, ${name}: against DuckDB filtering`;
    const contenders = {
      TSV: ours(file.path, other, 1),
      'DuckDB filtering': duckDb(file, other, 'filter', 1),
    };
    yield speedUp(what, await race(what, contenders, rounds), ['TSV', 'DuckDB filtering']);
  }
  rmSync(file.path);
}

/** Saves a snapshot, and gives its bytes an edge, less the UTF-8 of the names. */
async function saved(
  { path }: GraphFile,
  snapshot: string,
): Promise<{ value: number; unit: string; atMost: number }> {
  const graph = await loadGraph(path);
  await saveGraph(graph, snapshot);
  let bytes = statSync(snapshot).size;
  for (let id = 0; id < graph.nodeCount; id++) bytes -= Buffer.byteLength(graph.nodes.nameOf(id));
  return { value: bytes / graph.edgeCount, unit: 'bytes an edge', atMost: 16 };
}

async function* otherForms({ scratch, quick }: BenchContext): AsyncGenerator<Finding> {
  const [edges, rounds] = quick ? [1000, 1] : [2_000_000, 3];
  for (const [name, form] of Object.entries(FORMS)) {
    if (form.extension === 'nt') continue;
    const file = writeGraphFile(scratch, edges, form);
    const question = twoSteps(file);
    const what = `${edges.toLocaleString('en')} edges, ${name}: against DuckDB`;
    const contenders = {
      'lav-rpq': ours(file.path, question, 1),
      DuckDB: duckDb(file, question, 'load', 1),
    };
    yield speedUp(what, await race(what, contenders, rounds), ['lav-rpq', 'DuckDB']);
    rmSync(file.path);
  }
}

async function* nTriples({ scratch, quick }: BenchContext): AsyncGenerator<Finding> {
  const [edges, rounds] = quick ? [1000, 1] : [2_000_000, 3];
  const file = writeGraphFile(scratch, edges, FORMS['N-Triples']);
  const question = rareLabel(file);
  const row = `${edges.toLocaleString('en')} triples of N-Triples`;
  const hasOxigraph = await canImport('oxigraph');
  const contenders: Record<string, Contender> = {
    'lav-rpq': ours(file.path, question, 1),
    'lav-rpq on two threads': ours(file.path, question, 2),
    n3: peer('n3', file.path, ...question.labels),
    ...(hasOxigraph && { Oxigraph: peer('oxigraph', file.path, ...question.labels) }),
  };
  const seconds = await race(row, contenders, rounds);
  yield speedUp(`${row}: against n3's parser`, seconds, ['lav-rpq', 'n3'], 2);
  const onTwo = `${row}, two threads: against n3's parser`;
  yield speedUp(onTwo, seconds, ['lav-rpq on two threads', 'n3']);
  const what = `${row}: against Oxigraph`;
  if (hasOxigraph) yield speedUp(what, seconds, ['lav-rpq', 'Oxigraph'], 1);
  else yield { what, skipped: 'oxigraph is not installed' };
}

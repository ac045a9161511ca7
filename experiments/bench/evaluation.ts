import { join } from 'node:path';
import { duckDb } from './duckdb-peer.js';
import { ourEvaluation } from './our-evaluation.js';
import { oxigraph } from './oxigraph-peer.js';
import { canImport, countByCommand } from './programs.js';
import { meanOf, type Peer, race, type Suite, speedUp } from './suite.js';
import { WORDNET, type Workload, workloads } from './workloads.js';

interface Engine {
  readonly name: string;
  readonly packageName: string;
  readonly targets?: { readonly each: number; readonly mean: number };
  open(workload: Workload, scratch: string): Promise<Peer>;
}

const ENGINES: readonly Engine[] = [
  {
    name: 'DuckDB',
    packageName: '@duckdb/node-api',
    open: duckDb,
    targets: { each: 20, mean: 100 },
  },
  { name: 'Oxigraph', packageName: 'oxigraph', open: oxigraph },
];

export const suite: Suite = {
  title: 'All-pairs evaluation',
  async *run(context) {
    const { dataFolder, scratch, quick } = context;
    if (!dataFolder) yield { what: 'the real graphs', skipped: 'give their folder with --data' };
    const ratios = new Map<Engine, number[]>();
    for (const engine of ENGINES) {
      if (await canImport(engine.packageName)) ratios.set(engine, []);
      else yield { what: `against ${engine.name}`, skipped: 'it is not installed' };
    }
    for await (const workload of workloads(context)) {
      const seconds = await raceAll(workload, [...ratios.keys()], scratch, quick ? 1 : 9);
      for (const [{ name, targets }, own] of ratios) {
        own.push(seconds[name] / seconds.ours);
        yield speedUp(`${workload.name}, against ${name}`, seconds, ['ours', name], targets?.each);
      }
      const { listing, ours: counting } = seconds;
      const what = `${workload.name}, listing against counting`;
      yield { what, value: listing / counting, unit: '×', seconds: { listing, counting } };
    }
    for (const [{ name, targets }, own] of ratios) {
      yield* meanOf(`against ${name}, geometric mean`, own, targets?.mean);
    }
    if (dataFolder && !quick) {
      const graph = join(dataFolder, WORDNET.file);
      const { count, megabytes } = countByCommand([
        'eval',
        '--graph',
        graph,
        '--query',
        WORDNET.largest,
      ]);
      const what = `peak memory of eval, counting ${count.toLocaleString('en')} pairs on WN18RR`;
      yield { what, value: megabytes, unit: 'MB', atMost: 1000 };
    }
  },
};

async function raceAll(
  workload: Workload,
  engines: readonly Engine[],
  scratch: string,
  rounds: number,
): Promise<Record<string, number>> {
  const peers = new Map<string, Peer>();
  try {
    for (const { name, open } of engines) peers.set(name, await open(workload, scratch));
    const contenders = {
      ours: ourEvaluation(workload, 'counting'),
      listing: ourEvaluation(workload, 'listing'),
      ...Object.fromEntries([...peers].map(([name, { run }]) => [name, run])),
    };
    return await race(workload.name, contenders, rounds);
  } finally {
    for (const peer of peers.values()) await peer.close();
  }
}

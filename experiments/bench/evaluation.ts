import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { printPath } from '../../src/paths/print.js';
import { type MethodFailure, methodResult, type SetRecord } from '../measure/record.js';
import { REFERENCE } from '../methods/settings.js';
import { writeTsv } from '../store/set-files.js';
import { installedPeers, recordsOf, secondsOfMethod, titleOf } from './against-peers.js';
import { countByCommand } from './programs.js';
import { type BenchContext, type Finding, meanOf, type Suite } from './suite.js';
import { WORDNET, type Workload, workloads } from './workloads.js';

export const suite: Suite = {
  title: 'Counting all pairs of a loaded graph: how many times as fast we are',
  async *run(context) {
    const { dataFolder, quick } = context;
    if (!dataFolder) yield { what: 'the real graphs', skipped: 'give their folder with --data' };
    const { peers, skipped } = installedPeers();
    yield* skipped;
    const ratios = new Map(peers.map((peer): [string, number[]] => [peer, []]));
    for await (const workload of workloads(context)) {
      const record = await recordOf(workload, peers, context);
      for (const [peer, own] of ratios) {
        const finding = against(peer, record, `${workload.name}: ${titleOf(peer)}`);
        if ('value' in finding) own.push(finding.value);
        yield finding;
      }
    }
    for (const [peer, own] of ratios) yield* meanOf(`Geometric mean: ${titleOf(peer)}`, own, 1);
    if (dataFolder && !quick) {
      const graph = join(dataFolder, WORDNET.file);
      const command = ['eval', '--graph', graph, '--query', WORDNET.largest];
      const { count, megabytes } = countByCommand(command);
      const what = `peak memory of eval, counting ${count.toLocaleString('en')} pairs on WN18RR`;
      yield { what, value: megabytes, unit: 'MB', atMost: 1000 };
    }
  },
};

async function recordOf(
  workload: Workload,
  peers: readonly string[],
  context: BenchContext,
): Promise<SetRecord> {
  const [graph, queries] = ['graph.tsv', 'queries.txt'].map((name) => join(context.scratch, name));
  writeTsv(workload.graph, graph);
  writeFileSync(queries, printPath(workload.query));
  const [record] = await recordsOf({ graph, queries }, peers, context);
  return record;
}

function against(peer: string, record: SetRecord, what: string): Finding {
  const ours = secondsOfMethod(record, REFERENCE) as number;
  const theirs = secondsOfMethod(record, peer);
  const { status } = methodResult(record, peer) as MethodFailure;
  if (theirs === undefined) return { what, skipped: status };
  const seconds = { ours, [titleOf(peer)]: theirs };
  return {
    what,
    value: theirs / ours,
    unit: '×',
    atLeast: 1,
    seconds,
    orMore: status === 'timeout',
  };
}

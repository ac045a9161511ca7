import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { quantile } from 'simple-statistics';
import { loadGraph } from '../../src/graph/load.js';
import type { SetRecord } from '../measure/record.js';
import { REFERENCE } from '../methods/settings.js';
import { duration } from '../reports/numbers.js';
import { readQueryLog } from '../workloads/query-log.js';
import { installedPeers, PREPARED, recordsOf, secondsOfMethod, titleOf } from './against-peers.js';
import { queryMix } from './query-mix.js';
import type { Finding, Suite } from './suite.js';
import { WORDNET } from './workloads.js';

const QUERIES = 300;
const QUANTILES = { Median: 0.5, '99th percentile': 0.99 };

export const suite: Suite = {
  title: 'Fixed-end queries in the shapes of the Wikidata log, on WN18RR',
  async *run(context) {
    const { dataFolder, scratch, quick } = context;
    if (!dataFolder) return yield { what: 'the mix', skipped: 'give its folder with --data' };
    const { peers, skipped } = installedPeers();
    yield* skipped;
    const [graph, queries] = [join(dataFolder, WORDNET.file), join(scratch, 'mix.txt')];
    const log = readQueryLog(join(dataFolder, 'wikidata-paths.txt'));
    writeFileSync(queries, queryMix(log, await loadGraph(graph), quick ? 10 : QUERIES).join('\n'));
    const records = await recordsOf({ graph, queries }, peers, context);
    for (const peer of peers) yield* against(peer, records);
  },
};

/** Both sides are judged on the queries that the peer can express. */
function* against(peer: string, records: readonly SetRecord[]): Generator<Finding> {
  const title = titleOf(peer);
  const common = records.filter((record) => secondsOfMethod(record, peer) !== undefined);
  const [ours, compiling, theirs] = [PREPARED.name, REFERENCE, peer].map((name) =>
    common.map((record) => secondsOfMethod(record, name) as number),
  );
  for (const [name, share] of Object.entries(QUANTILES)) {
    const seconds = { ours: quantile(ours, share), [title]: quantile(theirs, share) };
    const value = seconds[title] / seconds.ours;
    yield { what: `${name}: ${title}`, value, unit: '×', atLeast: 1, seconds };
  }
  const seconds = { ours: quantile(compiling, 0.5), [title]: quantile(theirs, 0.5) };
  const what = `Median, if we compile each time: ${title}`;
  yield { what, value: seconds[title] / seconds.ours, unit: '×', seconds };
  const lost = [...ours.keys()].filter((at) => ours[at] > theirs[at]);
  const [worst] = lost.toSorted(
    (one, other) => theirs[one] / ours[one] - theirs[other] / ours[other],
  );
  const example =
    worst === undefined
      ? ''
      : `; the worst takes us ${duration(ours[worst])} and it ${duration(theirs[worst])}`;
  const note = `of the ${common.length} that it can answer${example}`;
  yield { what: `Queries that we lose: ${title}`, value: lost.length, unit: 'queries', note };
}

// Comparisons with other engines are runs of the harness. A suite only reads their records.
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { median } from 'simple-statistics';
import { packageFile } from '../../src/package-file.js';
import { loadConfig } from '../config.js';
import { disagreementsIn, methodResult, type SetRecord } from '../measure/record.js';
import { PEERS } from '../methods/peers.js';
import { REFERENCE } from '../methods/settings.js';
import { runExperiment } from '../run.js';
import type { Workload } from '../workloads/settings.js';
import { type BenchContext, Disagreement, type Finding } from './suite.js';

/** A method is stopped here, and its time is then a lower bound. */
export const LIMIT_SECONDS = 8;

/** Ours with the query compiled already. `auto` parses and compiles it in every sample. */
export const PREPARED = {
  name: 'prepared',
  module: packageFile('dist/experiments/bench/prepared-method.js'),
};

export const titleOf = (peer: string): string => PEERS.get(peer)?.title as string;

/** The peers that can run here, and a finding for each that cannot. */
export function installedPeers(): { peers: string[]; skipped: Finding[] } {
  const peers = [...PEERS].flatMap(([name, { isInstalled }]) => (isInstalled() ? [name] : []));
  const skipped = [...PEERS]
    .filter(([name]) => !peers.includes(name))
    .map(([, { title }]) => ({ what: `against ${title}`, skipped: 'it is not installed' }));
  return { peers, skipped };
}

/** Has us and the peers count pairs, one at a time. Every count must be right, and we must finish. */
export async function recordsOf(
  files: Pick<Workload, 'graph' | 'queries'>,
  peers: readonly string[],
  { scratch, quick }: BenchContext,
): Promise<SetRecord[]> {
  const config = loadConfig(undefined, {
    workload: { ...files, answers: 'count' },
    methods: [REFERENCE, PREPARED, ...peers],
    harness: {
      timeoutSeconds: LIMIT_SECONDS,
      memoryMiB: 8192,
      ...(quick ? { samples: 1 } : { warmupSeconds: 0.005, singleSampleSeconds: 0.1 }),
    },
  });
  const out = mkdtempSync(join(scratch, 'run-'));
  const { records } = await runExperiment({ config }, { out, workers: 1 });
  for (const record of records) {
    const faults = (record.methods ?? []).flatMap((result) =>
      result.status === 'crashed' || (result.status !== 'ok' && !peers.includes(result.name))
        ? [`${result.name}: ${result.message} ${result.stderr ?? ''}`]
        : [],
    );
    const [fault] = [...disagreementsIn(record), ...faults];
    if (fault) throw new Disagreement(`${record.query}: ${fault}`);
  }
  return records.toSorted((one, other) => one.set - other.set);
}

/** A method's median time, the limit if it was stopped there, or nothing if it could not answer. */
export function secondsOfMethod(record: SetRecord, name: string): number | undefined {
  const result = methodResult(record, name);
  if (result?.status === 'ok') return median([...result.samples]);
  return result?.status === 'timeout' ? LIMIT_SECONDS : undefined;
}

import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../../../src/errors.js';
import { checkPlan } from '../../check-plan.js';
import type { Config } from '../../config.js';
import { Pool } from '../../measure/pool.js';
import { keyOf } from '../../measure/record.js';
import { jobsOf } from '../../plan.js';
import { counted } from '../../reports/numbers.js';
import type { RunOptions } from '../../run.js';
import { currentEnvironment } from '../../store/environment.js';
import { isRunFolder, type Run } from '../../store/read-run.js';
import { RunWriter } from '../../store/run-writer.js';
import type { CompareOptions } from '../comparison.js';
import { folderOfRound, type Rounds } from '../rounds.js';
import { prepareSides, type Side, type SideOptions } from './sides.js';
import { suspectsOf } from './suspects.js';

export const DEFAULT_ROUNDS = 3;
/** How a worker's code happened to be compiled biases all its times, so each is replaced this often. */
const SETS_PER_WORKER = 10;
/** A new worker loads its graph again, so a long workload gets no more than this many. */
const MOST_WORKERS = 10;

export interface AgainstOptions
  extends SideOptions,
    CompareOptions,
    Pick<RunOptions, 'onProgress' | 'onWarning'> {
  /** Keep the two runs in `base` and `new` under this folder. */
  readonly out?: string;
  /** How many times a suspect is measured, at most. */
  readonly rounds?: number;
}

/** Measures a commit and the checkout as it stands, and then again whatever looks slower. */
export async function runAgainst(
  ref: string,
  config: Config,
  options: AgainstOptions,
): Promise<[base: Rounds, next: Rounds]> {
  // A method's files may be yet to be built.
  checkPlan({ config: { ...config, methods: options.build ? undefined : config.methods } });
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'lav-rpq-against-')));
  try {
    const folders = ['base', 'new'].map((side) => join(options.out ?? scratch, side));
    const taken = folders.find(isRunFolder);
    if (taken) throw new InputError(`${taken} already holds a run; give another --out`);
    const sides = await prepareSides(ref, config, scratch, options);
    const [base, next]: Run[][] = [[], []];
    let sets = jobsOf({ config }).map(({ set }) => set);
    for (let round = 1; ; round++) {
      const inRound = folders.map((folder) => folderOfRound(folder, round));
      const runs = await measureRound(sides, inRound, sets, round, options);
      base.push(runs[0]);
      next.push(runs[1]);
      const suspects =
        round < (options.rounds ?? DEFAULT_ROUNDS) && suspectsOf(base, next, options);
      if (!suspects) return [base, next];
      const again = base[0].records.filter((record) => suspects.sets?.has(keyOf(record)) ?? true);
      sets = again.map(({ set }) => set);
      const why = suspects.titles.join(', ');
      options.onNotice?.(`Measuring ${counted(sets.length, 'set')} again, to be sure of: ${why}`);
    }
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** One set at a time, on one side and then the other. The sides take turns to go first. */
async function measureRound(
  sides: readonly Side[],
  folders: readonly string[],
  sets: readonly number[],
  round: number,
  { signal, onProgress, onWarning }: AgainstOptions,
): Promise<Run[]> {
  const writers: RunWriter[] = [];
  try {
    for (const [at, { config, revision }] of sides.entries()) {
      writers.push(
        RunWriter.open(folders[at], { config }, { ...currentEnvironment(1), ...revision }),
      );
    }
    const total = sets.length;
    const share = Math.max(SETS_PER_WORKER, Math.ceil(total / MOST_WORKERS));
    let done = 0;
    onProgress?.({ done, total });
    while (done < total) {
      const pools = sides.map(
        ({ harness }, at) =>
          // The sides share a workload, so one of them tells of its faults, once.
          new Pool(1, harness?.workerFile, harness?.steps, {
            onWarning: at === 1 && round === 1 && done === 0 ? onWarning : () => {},
          }),
      );
      try {
        for (const set of sets.slice(done, done + share)) {
          const records = [];
          for (const at of (set + round) % 2 === 0 ? [0, 1] : [1, 0]) {
            records[at] = { point: 0, ...(await pools[at].record(sides[at].config, set, signal)) };
            writers[at].append(records[at]);
          }
          onProgress?.({ done: ++done, total, record: records[1] });
        }
      } finally {
        await Promise.all(pools.map((pool) => pool.close()));
      }
    }
    return writers.map((writer) => writer.run);
  } finally {
    for (const writer of writers) writer.close();
  }
}

import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { InputError } from '../../src/errors.js';
import type { Config } from '../config.js';
import { Pool, WORKER_FILE } from '../measure/pool.js';
import type { RunOptions } from '../run.js';
import { currentEnvironment, revisionOf } from '../store/environment.js';
import { isRunFolder, type Run } from '../store/read-run.js';
import { RunWriter } from '../store/run-writer.js';
import {
  buildTree,
  copyCheckout,
  exportCommit,
  findCheckout,
  resolveCommit,
} from './work-trees.js';

const SIDES = ['base', 'new'] as const;
/** How a worker's code happened to be compiled biases all its times, so each is replaced this often. */
const SETS_PER_WORKER = 10;

export interface AgainstOptions extends Pick<RunOptions, 'signal' | 'onProgress'> {
  /** Keep the two runs in `base` and `new` under this folder. */
  readonly out?: string;
  onNotice?(message: string): void;
}

/** Measures a commit and the checkout as it stands, each built in a temporary folder. */
export async function runAgainst(
  ref: string,
  config: Config,
  options: AgainstOptions,
): Promise<Run[]> {
  const checkout = findCheckout(process.cwd());
  const commit = resolveCommit(checkout, ref);
  const scratch = mkdtempSync(join(tmpdir(), 'lav-rpq-against-'));
  const writers: RunWriter[] = [];
  try {
    const trees = SIDES.map((side) => join(scratch, `${side}-tree`));
    const folders = SIDES.map((side) => join(options.out ?? scratch, side));
    const taken = folders.find(isRunFolder);
    if (taken) throw new InputError(`${taken} already holds a run; give another --out`);
    options.onNotice?.(`Building ${ref} and the checkout in a temporary folder…`);
    exportCommit(checkout, commit, trees[0]);
    copyCheckout(checkout, trees[1]);
    for (const [side, name] of [ref, 'the checkout'].entries()) {
      // A Ctrl-C during a build is seen only once the event loop has turned.
      try {
        buildTree(checkout, trees[side], name);
      } finally {
        await setImmediate();
      }
      options.signal?.throwIfAborted();
    }
    for (const [side, revision] of [revisionOf(checkout, commit), revisionOf(checkout)].entries()) {
      writers.push(
        RunWriter.open(folders[side], { config }, { ...currentEnvironment(1), ...revision }),
      );
    }
    const workerFiles = trees.map((tree) => join(tree, WORKER_FILE));
    await interleave(config, workerFiles, writers, options);
    return writers.map((writer) => writer.run);
  } finally {
    for (const writer of writers) writer.close();
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** One set at a time, on one side and then the other. The sides take turns to go first. */
async function interleave(
  config: Config,
  workerFiles: readonly string[],
  writers: readonly RunWriter[],
  { signal, onProgress }: AgainstOptions,
): Promise<void> {
  const total = config.sets;
  onProgress?.({ done: 0, total });
  for (let first = 1; first <= total; first += SETS_PER_WORKER) {
    const pools = workerFiles.map((file) => new Pool(1, file));
    try {
      for (let set = first; set < first + SETS_PER_WORKER && set <= total; set++) {
        for (const side of set % 2 === 1 ? [0, 1] : [1, 0]) {
          const steps = await pools[side].measure(config, set, signal);
          writers[side].append({ point: 0, set, steps });
        }
        onProgress?.({ done: set, total, record: writers[1].run.records.at(-1) });
      }
    } finally {
      await Promise.all(pools.map((pool) => pool.close()));
    }
  }
}

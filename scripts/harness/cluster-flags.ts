import { type Command, InvalidArgumentError, Option } from 'commander';
import { checkPlan } from '../../experiments/check-plan.js';
import type { Plan, Shard } from '../../experiments/plan.js';
import { newFolder } from '../../experiments/store/files.js';
import { outwaitDeadWriter } from '../../experiments/store/lock.js';
import { FILE_WAIT_SECONDS, runOnSlurm } from '../../experiments/sweeps/on-slurm.js';
import { InputError } from '../../src/errors.js';
import { positiveInteger, positiveNumber } from '../cli/values.js';
import { conclude } from './conclude.js';
import { measurePlan, type RunFlags } from './measure-plan.js';
import { howToResume, watched } from './watched.js';

export interface ClusterFlags extends RunFlags {
  readonly shard?: Shard;
  readonly slurm?: boolean;
  readonly shards?: number;
  readonly partition?: string;
  readonly time?: string;
  readonly mem?: string;
  readonly fileWait?: number;
}

const SLURM_FLAGS = {
  shards: '--shards',
  partition: '--partition',
  time: '--time',
  mem: '--mem',
  fileWait: '--file-wait',
};

/** The flags that spread a run over machines. */
export function addClusterFlags(command: Command): Command {
  const shard = new Option('--shard <i/n>', 'measure only share I, from 1, of N');
  return command
    .addOption(shard.argParser(parseShard).conflicts('slurm'))
    .option('--slurm', 'submit the unfinished shards as a job array, wait, and merge them')
    .option('--shards <n>', 'with --slurm: how many shards (default: 16)', positiveInteger)
    .option('--partition <name>', 'with --slurm: passed to sbatch')
    .option('--time <limit>', 'with --slurm: passed to sbatch, for each task')
    .option('--mem <size>', 'with --slurm: passed to sbatch, for each task')
    .option(
      '--file-wait <seconds>',
      `with --slurm: how late a shared file may show (default: ${FILE_WAIT_SECONDS})`,
      positiveNumber,
    )
    .hook('preAction', () => {
      const flags = command.opts();
      const stray = Object.entries(SLURM_FLAGS).find(([key]) => key in flags && !flags.slurm);
      if (stray) throw new InputError(`${stray[1]} has a meaning only with --slurm`);
    });
}

/** Measures a plan here, or one shard of it here, or all of it on Slurm. */
export async function measureAnywhere(
  plan: Plan,
  flags: ClusterFlags,
  newOut = (): string => newFolder('results/runs'),
): Promise<void> {
  checkPlan(plan);
  const { out = newOut(), shard, workers } = flags;
  if (!flags.slurm) {
    if (shard) await outwaitDeadWriter(out, console.error);
    return measurePlan({ ...plan, shard }, { out, workers });
  }
  const resources = { cpus: workers ?? 1, memory: flags.mem };
  const run = await watched(plan, howToResume(out), (watchers) =>
    runOnSlurm(plan, { ...flags, ...watchers, ...resources, out }),
  );
  if (run) await conclude(run);
}

function parseShard(text: string): Shard {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (!(index >= 1 && index <= count)) {
    throw new InvalidArgumentError('Give I/N with I from 1 to N, such as 1/4.');
  }
  return { index, count };
}

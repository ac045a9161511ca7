import { parse } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { describeSettings, jobsOf, type Plan, type Shard } from '../../experiments/plan.js';
import { counted } from '../../experiments/reports/numbers.js';
import { runExperiment } from '../../experiments/run.js';
import { newFolder } from '../../experiments/store/files.js';
import { outwaitDeadWriter } from '../../experiments/store/lock.js';
import { FILE_WAIT_SECONDS, runOnSlurm } from '../../experiments/sweeps/on-slurm.js';
import { findSweep, shippedSweeps } from '../../experiments/sweeps/shipped.js';
import { loadSweep } from '../../experiments/sweeps/sweep-file.js';
import { InputError } from '../../src/errors.js';
import { addExamples } from '../cli/run.js';
import { positiveInteger, positiveNumber } from '../cli/values.js';
import { conclude } from '../harness/conclude.js';
import { howToResume, watched } from '../harness/watched.js';

interface Flags {
  readonly out?: string;
  readonly workers?: number;
  readonly dryRun?: boolean;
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

export function define(command: Command): void {
  const shard = new Option('--shard <i/n>', 'measure only share I, from 1, of N');
  command
    .description('Run the experiment at every point of a grid of settings.')
    .argument('<file>', `YAML or JSON, or a shipped sweep: ${shippedSweeps().join(', ')}`)
    .option('--out <dir>', 'the folder to write or resume (default: a new one in results/sweeps)')
    .option(
      '--workers <n>',
      'sets measured at once (default: every core; 1 in a Slurm task)',
      positiveInteger,
    )
    .option('--dry-run', 'list the points and measure nothing')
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
    .action(sweep);
  addExamples(
    command,
    'sweep epsilon',
    'sweep my-sweep.yaml --shard 1/2 --out shard-1',
    'sweep my-sweep.yaml --slurm --shards 100 --time 1:00:00 --mem 4G --out big',
  );
}

async function sweep(name: string, flags: Flags): Promise<void> {
  const stray = Object.entries(SLURM_FLAGS).find(([key]) => key in flags && !flags.slurm);
  if (stray) throw new InputError(`${stray[1]} has a meaning only with --slurm`);
  const file = findSweep(name);
  const plan = { ...loadSweep(file), shard: flags.shard };
  if (flags.dryRun) return listPoints(plan);
  const { out = newFolder('results/sweeps', `${parse(file).name}_`), workers } = flags;
  const run = await watched(plan, howToResume(out), async (watchers) => {
    if (flags.slurm) {
      const resources = { cpus: workers ?? 1, memory: flags.mem };
      return runOnSlurm(plan, { ...flags, ...watchers, ...resources, out, file });
    }
    if (flags.shard) await outwaitDeadWriter(out, watchers.onNotice, watchers.signal);
    return runExperiment(plan, { ...watchers, out, workers });
  });
  if (run) await conclude(run);
}

function listPoints(plan: Plan): void {
  const jobs = jobsOf(plan);
  const wanted = new Set(jobs.map(({ point }) => point));
  const points = plan.sweep?.points.filter((_, point) => wanted.has(point)) ?? [];
  for (const { settings } of points) console.log(describeSettings(settings));
  console.error(`${counted(points.length, 'point')}, ${counted(jobs.length, 'set')} in all.`);
}

function parseShard(text: string): Shard {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (!(index >= 1 && index <= count)) {
    throw new InvalidArgumentError('Give I/N with I from 1 to N, such as 1/4.');
  }
  return { index, count };
}

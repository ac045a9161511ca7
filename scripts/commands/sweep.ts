import { parse } from 'node:path';
import { type Command, Option } from 'commander';
import { describeSettings, jobsOf, type Plan } from '../../experiments/plan.js';
import { counted } from '../../experiments/reports/numbers.js';
import { newFolder } from '../../experiments/store/files.js';
import { readStoredPlan } from '../../experiments/sweeps/on-slurm.js';
import { findSweep, shippedSweeps } from '../../experiments/sweeps/shipped.js';
import { loadSweep } from '../../experiments/sweeps/sweep-file.js';
import { addExamples } from '../cli/run.js';
import { positiveInteger } from '../cli/values.js';
import { addClusterFlags, type ClusterFlags, measureAnywhere } from '../harness/cluster-flags.js';

interface Flags extends ClusterFlags {
  readonly dryRun?: boolean;
  readonly storedPlan?: boolean;
}

export function define(command: Command): void {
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
    .addOption(new Option('--stored-plan', 'FILE is what --slurm wrote for its tasks').hideHelp());
  addClusterFlags(command).action(sweep);
  addExamples(
    command,
    'sweep epsilon',
    'sweep my-sweep.yaml --shard 1/2 --out shard-1',
    'sweep my-sweep.yaml --slurm --shards 100 --time 1:00:00 --mem 4G --out big',
  );
}

async function sweep(name: string, flags: Flags): Promise<void> {
  const file = findSweep(name);
  const plan = flags.storedPlan ? readStoredPlan(file) : loadSweep(file);
  if (flags.dryRun) return listPoints({ ...plan, shard: flags.shard });
  await measureAnywhere(plan, flags, () => newFolder('results/sweeps', `${parse(file).name}_`));
}

function listPoints(plan: Plan): void {
  const jobs = jobsOf(plan);
  const wanted = new Set(jobs.map(({ point }) => point));
  const points = plan.sweep?.points.filter((_, point) => wanted.has(point)) ?? [];
  for (const { settings } of points) console.log(describeSettings(settings));
  console.error(`${counted(points.length, 'point')}, ${counted(jobs.length, 'set')} in all.`);
}

import { spawnSync } from 'node:child_process';
import { InputError } from '../../src/errors.js';

/** What is passed through to `sbatch`. */
export interface Resources {
  readonly partition?: string;
  readonly time?: string;
  readonly memory?: string;
  readonly cpus: number;
}

export interface JobArray extends Resources {
  readonly script: string;
  readonly tasks: number;
  /** Where the tasks start, and write their logs. */
  readonly folder: string;
}

/** The most tasks that the cluster takes in one array. */
export function arrayLimit(): number {
  const config = slurm('scontrol', ['show', 'config']);
  const limits = [/^MaxArraySize\s*=\s*(\d+)/m, /max_array_tasks=(\d+)/].map((pattern) =>
    Number(pattern.exec(config)?.[1] ?? Infinity),
  );
  if (limits.includes(0)) throw new InputError('this cluster has job arrays turned off');
  return Math.min(...limits);
}

/** Submits tasks numbered from 0, and gives the job's id. */
export function submit({ script, tasks, folder, partition, time, memory, cpus }: JobArray): string {
  const options = {
    'job-name': 'lav-rpq',
    array: `0-${tasks - 1}`,
    chdir: folder,
    output: 'slurm-%A_%a.log',
    'cpus-per-task': cpus,
    partition,
    time,
    mem: memory,
  };
  const flags = Object.entries(options).flatMap(([name, value]) =>
    value === undefined ? [] : [`--${name}=${value}`],
  );
  return slurm('sbatch', ['--parsable', ...flags], script).split(/[;\s]/)[0];
}

/** Whether any task of one of this user's jobs is waiting or running. */
export function isQueued(job: string): boolean {
  // Asking for the job by id is an error once Slurm has forgotten it.
  const jobs = slurm('squeue', ['--me', '--name=lav-rpq', '--noheader', '--format=%F']);
  return jobs.split(/\s+/).includes(job);
}

export function cancel(job: string): void {
  slurm('scancel', [job]);
}

function slurm(program: string, args: string[], input?: string): string {
  const { error, status, stdout, stderr } = spawnSync(program, args, { input, encoding: 'utf8' });
  if ((error as NodeJS.ErrnoException | undefined)?.code === 'ENOENT') {
    throw new InputError(`--slurm needs ${program}, which is not on the PATH`);
  }
  if (status !== 0) throw new InputError(`${program} failed: ${stderr?.trim() || error?.message}`);
  return stdout;
}

import { execFile } from 'node:child_process';
import { InputError } from '../../src/errors.js';

const JOB_NAME = 'lav-rpq';
const ANSWER_WITHIN_MS = 120_000;

/** The states that a task does not leave. Any other, even one that we do not know, may still run. */
const FINAL_STATES = new Set([
  ...['BOOT_FAIL', 'CANCELLED', 'COMPLETED', 'DEADLINE', 'FAILED'],
  ...['NODE_FAIL', 'OUT_OF_MEMORY', 'PREEMPTED', 'TIMEOUT'],
]);

/**
 * The user's variables that each program must not see. Most narrow what is listed or cancelled.
 * `SBATCH_WAIT` would hold back the job's id, and `SBATCH_ERROR` take the messages from its log.
 */
const HIDDEN_VARIABLES = {
  sbatch: /^SBATCH_(WAIT|ERROR)$/,
  scancel: /^(SCANCEL_|SLURM_CLUSTERS$)/,
  scontrol: /^(SCONTROL_|SLURM_CLUSTERS$)/,
  squeue: /^(SQUEUE_|SLURM_CLUSTERS$)/,
};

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

/** An id means something only on its own cluster. With no name, that is the local one. */
export interface SlurmJob {
  readonly id: string;
  readonly cluster?: string;
}

/** The controller gave no answer, so it may or may not have done what was asked. */
export class NoAnswer extends InputError {}

/** Reads `ID` or `ID;CLUSTER`, as `sbatch --parsable` prints it, among a site's own messages. */
export function parseJob(text: string): SlurmJob | undefined {
  const match = [...text.matchAll(/^(\d+)(?:;(\S+))?\s*$/gm)].at(-1);
  return match && { id: match[1], cluster: match[2] };
}

export function printJob({ id, cluster }: SlurmJob): string {
  return cluster ? `${id};${cluster}` : id;
}

/** The most tasks that an array may have, on whichever cluster `sbatch` may choose. */
export async function arrayLimit(): Promise<number> {
  const named = wantedClusters()?.split(',') ?? [];
  const clusters = named.length === 0 || named.includes('all') ? [undefined] : named;
  const configs = await Promise.all(
    clusters.map((cluster) => slurm('scontrol', [...on(cluster), 'show', 'config'])),
  );
  const limits = configs.flatMap((config) =>
    [/^MaxArraySize\s*=\s*(\d+)/m, /max_array_tasks=(\d+)/].map((pattern) =>
      Number(pattern.exec(config)?.[1] ?? Infinity),
    ),
  );
  if (limits.includes(0)) throw new InputError('this cluster has job arrays turned off');
  return Math.min(...limits);
}

/** Submits tasks numbered from 0. */
export async function submit(array: JobArray): Promise<SlurmJob> {
  const options = {
    'job-name': JOB_NAME,
    array: `0-${array.tasks - 1}`,
    chdir: array.folder,
    output: 'slurm-%A_%a.log',
    'cpus-per-task': array.cpus,
    partition: array.partition,
    time: array.time,
    mem: array.memory,
  };
  const flags = Object.entries(options).flatMap(([name, value]) =>
    value === undefined ? [] : [`--${name}=${value}`],
  );
  const printed = await slurm('sbatch', ['--parsable', ...flags], array.script);
  const job = parseJob(printed);
  if (!job) throw new NoAnswer(`sbatch gave no job id: ${printed.trim() || 'it printed nothing'}`);
  return job;
}

/** The distinct states of an array's tasks. There are none once Slurm has forgotten it. */
export async function statesOf({ id, cluster }: SlurmJob): Promise<string[]> {
  const tasks = (await listTasks(cluster)).filter(({ job }) => job.id === id);
  return [...new Set(tasks.map(({ state }) => state))];
}

export function isFinal(state: string): boolean {
  return FINAL_STATES.has(state);
}

/** An array that is still out for a folder, though its id never reached us. */
export async function jobStartedIn(folder: string): Promise<SlurmJob | undefined> {
  const tasks = await listTasks(wantedClusters());
  return tasks.find((task) => task.folder === folder && !isFinal(task.state))?.job;
}

export async function cancel(job: SlurmJob): Promise<void> {
  await slurm('scancel', [...on(job.cluster), job.id]);
}

export function cancelCommand({ id, cluster }: SlurmJob): string {
  return ['scancel', ...on(cluster), id].join(' ');
}

interface Task {
  readonly job: SlurmJob;
  readonly state: string;
  readonly folder: string;
}

/** It lists all our jobs, because asking for one by id is an error once Slurm has forgotten it. */
async function listTasks(clusters?: string): Promise<Task[]> {
  // Without --all, a job in a hidden partition is not listed.
  const which = ['--me', `--name=${JOB_NAME}`, '--all', '--states=all', ...on(clusters)];
  const printed = await slurm('squeue', [...which, '--noheader', '--format=%F %T %Z']);
  let cluster = clusters;
  return printed.split('\n').flatMap((line) => {
    cluster = /^CLUSTER: (\S+)/.exec(line)?.[1] ?? cluster;
    const [, id, state, folder] = /^(\d+) (\S+) (.*)$/.exec(line) ?? [];
    return id ? [{ job: { id, cluster }, state, folder }] : [];
  });
}

function wantedClusters(): string | undefined {
  return process.env.SLURM_CLUSTERS || process.env.SBATCH_CLUSTERS || undefined;
}

function on(clusters?: string): string[] {
  return clusters ? [`--clusters=${clusters}`] : [];
}

function slurm(
  program: keyof typeof HIDDEN_VARIABLES,
  args: string[],
  input = '',
): Promise<string> {
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !HIDDEN_VARIABLES[program].test(name)),
  );
  const options = { env, timeout: ANSWER_WITHIN_MS, maxBuffer: 2 ** 28 };
  return new Promise((resolve, reject) => {
    const child = execFile(program, args, options, (error, stdout, stderr) => {
      // scancel can report an error and still exit with 0.
      if (!error && !(program === 'scancel' && /\berror\b/.test(stderr))) return resolve(stdout);
      if (error?.code === 'ENOENT') {
        return reject(new InputError(`--slurm needs ${program}, which is not on the PATH`));
      }
      const cause = stderr.trim() || (error?.signal ? 'it did not answer' : `exit ${error?.code}`);
      const Failure = error?.signal || /timed out/i.test(stderr) ? NoAnswer : InputError;
      reject(new Failure(`${program} failed: ${cause}`));
    });
    // A program that refuses its flags never reads its input.
    child.stdin?.on('error', () => {}).end(input);
  });
}

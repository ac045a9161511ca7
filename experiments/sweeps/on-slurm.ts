import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError, LimitError } from '../../src/errors.js';
import { commandFile } from '../../src/package-file.js';
import { jobsOf, type Plan } from '../plan.js';
import type { RunOptions } from '../run.js';
import { currentEnvironment } from '../store/environment.js';
import { makeFolder, writeWhole } from '../store/files.js';
import { appendShards } from '../store/merge.js';
import { isRunFolder, missingJobs, type Run, readRun } from '../store/read-run.js';
import { RunWriter } from '../store/run-writer.js';
import { arrayLimit, cancel, isQueued, type Resources, submit } from './slurm.js';

const DEFAULT_SHARDS = 16;
const SWEEP_COPY = 'sweep.yaml';
/** Holds the id of the array that is out, so that a second call waits for it and adds no other. */
const JOB_FILE = 'job';
/** A busy controller lets a query time out now and then. */
const MOST_UNANSWERED_POLLS = 5;
const POLL_MS = { first: 500, last: 30_000 };

export interface SlurmOptions extends Omit<RunOptions, 'workers'>, Resources {
  /** The file that the plan came from. Tasks read a copy, so it may change while they wait. */
  readonly file: string;
  readonly shards?: number;
  onNotice?(message: string): void;
}

/** Runs the unfinished shards of a sweep as one job array, waits for them and merges them. */
export async function runOnSlurm(plan: Plan, options: SlurmOptions): Promise<Run> {
  const writer = RunWriter.open(
    options.out,
    plan,
    currentEnvironment(options.cpus),
    options.onWarning,
  );
  try {
    if (missingJobs(writer.run).length === 0) return writer.run;
    const home = resolve(options.out, 'shards');
    makeFolder(home);
    const sweepFile = readFileSync(options.file);
    const total = jobsOf(plan).length;
    const count = shardCount(home, total, options.shards);
    const folders = Array.from({ length: count }, (_, at) => join(home, `${at + 1}-of-${count}`));
    const waitForUnfinished = async (): Promise<number[]> => {
      await waitForJob(home, folders, total, options);
      return folders.flatMap((folder, at) => (isFinished(folder) ? [] : [at + 1]));
    };
    let unfinished = await waitForUnfinished();
    if (unfinished.length > 0) {
      for (const folder of folders) makeFolder(folder);
      writeWhole(join(home, SWEEP_COPY), sweepFile);
      submitShards(home, unfinished, count, options);
      unfinished = await waitForUnfinished();
    }
    if (unfinished.length > 0) {
      throw new LimitError(
        'time',
        `shards ${unfinished.join(', ')} of ${count} did not finish; their logs are in ${home}. Run this again with --out ${options.out} to submit only those, with more --time or --mem if Slurm stopped them`,
      );
    }
    appendShards(writer, folders.map(readRun));
    return writer.run;
  } finally {
    writer.close();
  }
}

function isFinished(folder: string): boolean {
  return isRunFolder(folder) && missingJobs(readRun(folder)).length === 0;
}

function shardCount(home: string, jobs: number, asked?: number): number {
  const [earlier] = readdirSync(home).flatMap((name) => /^\d+-of-(\d+)$/.exec(name)?.[1] ?? []);
  const count = Math.min(jobs, asked ?? Number(earlier ?? DEFAULT_SHARDS));
  if (earlier && Number(earlier) !== count) {
    throw new InputError(`${home} holds ${earlier} shards, not ${count}; leave out --shards`);
  }
  return count;
}

/** If there are more shards than an array may have tasks, each task runs several in turn. */
function submitShards(home: string, shards: number[], count: number, options: SlurmOptions): void {
  const tasks = Math.min(shards.length, arrayLimit());
  const command = [process.execPath, commandFile()].map(quoted).join(' ');
  const script = `#!/bin/bash
shards=(${shards.join(' ')})
status=0
for ((at = SLURM_ARRAY_TASK_ID; at < \${#shards[@]}; at += ${tasks})); do
  shard=\${shards[at]}
  ${command} sweep ${SWEEP_COPY} --workers ${options.cpus} --shard $shard/${count} --out $shard-of-${count} || status=$?
done
exit $status
`;
  const job = submit({ ...options, script, tasks, folder: home });
  writeWhole(join(home, JOB_FILE), job);
  options.onNotice?.(`Submitted ${shards.length} of ${count} shards as job array ${job}.`);
}

async function waitForJob(
  home: string,
  folders: readonly string[],
  total: number,
  { signal, onProgress, onNotice }: SlurmOptions,
): Promise<void> {
  const file = join(home, JOB_FILE);
  if (!existsSync(file)) return;
  const job = readFileSync(file, 'utf8').trim();
  const report = (): void => {
    const runs = folders.filter(isRunFolder).map(readRun);
    onProgress?.({ done: runs.reduce((sum, { records }) => sum + records.length, 0), total });
  };
  let unanswered = 0;
  const isStillOut = (): boolean => {
    try {
      const queued = isQueued(job);
      unanswered = 0;
      return queued;
    } catch (error) {
      if (++unanswered > MOST_UNANSWERED_POLLS) throw error;
      return true;
    }
  };
  try {
    for (let pause = POLL_MS.first; isStillOut(); pause = Math.min(POLL_MS.last, 1.1 * pause)) {
      report();
      await sleep(pause, undefined, { signal });
    }
  } catch (error) {
    if (!signal?.aborted) throw error;
    cancel(job);
    onNotice?.(`Cancelled job array ${job}.`);
    throw error;
  }
  report();
  rmSync(file);
}

function quoted(word: string): string {
  return `'${word.replaceAll("'", `'\\''`)}'`;
}

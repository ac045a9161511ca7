import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { LimitError } from '../../src/errors.js';
import { commandFile } from '../../src/package-file.js';
import { readText } from '../../src/text/read-text.js';
import { jobsOf, type Plan } from '../plan.js';
import type { RunOptions } from '../run.js';
import { currentEnvironment } from '../store/environment.js';
import { writeWhole } from '../store/files.js';
import {
  MANIFEST_FILE,
  type Manifest,
  planDifferences,
  refuseDifferences,
  toManifest,
} from '../store/format.js';
import { withHashes } from '../store/hashes.js';
import { appendShards } from '../store/merge.js';
import { missingJobs, type Run, readRun } from '../store/read-run.js';
import { RunWriter } from '../store/run-writer.js';
import { ShardFolders } from './shard-folders.js';
import {
  arrayLimit,
  jobStartedIn,
  NoAnswer,
  parseJob,
  printJob,
  type Resources,
  type SlurmJob,
  submit,
} from './slurm.js';
import { pollUntil, type WaitOptions, waitForArray } from './slurm-wait.js';

/** What the tasks measure. The user's own file may change while they wait. */
const PLAN_FILE = 'plan.json';
/** Holds the id of the array that is out, so that a second call waits for it and adds no other. */
const JOB_FILE = 'job';
/** By default NFS may answer from its cache for 60 seconds. */
export const FILE_WAIT_SECONDS = 90;

export interface SlurmOptions extends Omit<RunOptions, 'workers'>, Resources, WaitOptions {
  readonly shards?: number;
  /** The seconds that a file written on one host may take to show on another. */
  readonly fileWait?: number;
}

/** Runs the unfinished shards of a plan as one job array, waits for them and merges them. */
export async function runOnSlurm(plan: Plan, options: SlurmOptions): Promise<Run> {
  const { out } = options;
  const environment = currentEnvironment(options.cpus, plan.config);
  const writer = RunWriter.open(out, plan, environment, options.onWarning);
  let shards: ShardFolders | undefined;
  try {
    if (missingJobs(writer.run).length === 0) return writer.run;
    const stored = planForTasks(plan, writer.run.manifest);
    shards = new ShardFolders(join(out, 'shards'), jobsOf(stored).length, options.shards);
    const earlier = await earlierArray(shards);
    if (earlier) {
      options.onNotice?.(`Waiting for job array ${earlier.id}, which an earlier call submitted.`);
      await waitForShards(earlier, shards, options);
    }
    if (shards.unfinished().length > 0) {
      const job = await submitShards(stored, shards, options);
      refuseUnfinished(shards, await waitForShards(job, shards, options), out);
    }
    appendShards(writer, shards.folders.map(readRun));
    return writer.run;
  } catch (error) {
    // Where nothing was ever submitted, the next call may have other shards or other settings.
    if (shards?.removeIfUnused() && writer.run.records.length === 0) {
      rmSync(join(out, MANIFEST_FILE));
    }
    throw error;
  } finally {
    writer.close();
  }
}

/** The files may have moved since the run began. An older sweep may number its points otherwise. */
function planForTasks(plan: Plan, manifest: Manifest): Manifest {
  const isRenumbered = manifest.sweep?.points.length !== plan.sweep?.points.length;
  return isRenumbered ? manifest : { ...manifest, ...withHashes(plan) };
}

/** The plan that a task is to measure, if its files are still those that were submitted. */
export function readStoredPlan(file: string): Plan {
  const plan = toManifest(JSON.parse(readText(file)), file);
  refuseDifferences(
    'a file has changed since the job was submitted:',
    planDifferences(plan, withHashes(plan), ['then', 'now']),
  );
  return plan;
}

async function earlierArray({ home, wereBegun }: ShardFolders): Promise<SlurmJob | undefined> {
  const file = join(home, JOB_FILE);
  const stored = existsSync(file) ? parseJob(readFileSync(file, 'utf8')) : undefined;
  return stored ?? (wereBegun ? jobStartedIn(home) : undefined);
}

async function submitShards(
  plan: Manifest,
  shards: ShardFolders,
  options: SlurmOptions,
): Promise<SlurmJob> {
  const wanted = shards.unfinished();
  const tasks = Math.min(wanted.length, await arrayLimit());
  options.signal?.throwIfAborted();
  shards.make();
  writeWhole(join(shards.home, PLAN_FILE), JSON.stringify(plan));
  const script = scriptFor(wanted, shards.count, tasks, options);
  try {
    const job = await submit({ ...options, script, tasks, folder: shards.home });
    shards.keep();
    writeWhole(join(shards.home, JOB_FILE), printJob(job));
    const where = job.cluster ? ` on cluster ${job.cluster}` : '';
    options.onNotice?.(
      `Submitted ${wanted.length} of ${shards.count} shards as job array ${job.id}${where}.`,
    );
    return job;
  } catch (error) {
    if (!(error instanceof NoAnswer)) throw error;
    shards.keep();
    throw new NoAnswer(
      `${error.message}\nSlurm may have taken the job all the same. Run this again with --out ${options.out}: it looks for the job before it submits another.`,
    );
  }
}

/** If there are more shards than an array may have tasks, each task runs several in turn. */
function scriptFor(shards: number[], count: number, tasks: number, options: SlurmOptions): string {
  const { cpus, fileWait = FILE_WAIT_SECONDS } = options;
  const command = [process.execPath, commandFile()].map(quoted).join(' ');
  return `#!/bin/bash
while [ ! -e ${PLAN_FILE} ] && ((SECONDS < ${Math.ceil(fileWait)})); do sleep 1; done
shards=(${shards.join(' ')})
status=0
for ((at = SLURM_ARRAY_TASK_ID; at < \${#shards[@]}; at += ${tasks})); do
  shard=\${shards[at]}
  ${command} sweep ${PLAN_FILE} --stored-plan --workers ${cpus} --shard $shard/${count} --out $shard-of-${count} || status=$?
done
exit $status
`;
}

/** Gives the states in which Slurm says that tasks failed. */
async function waitForShards(
  job: SlurmJob,
  shards: ShardFolders,
  options: SlurmOptions,
): Promise<string[]> {
  const { signal, onProgress, onNotice, fileWait = FILE_WAIT_SECONDS } = options;
  const report = (): void => onProgress?.(shards.progress());
  const states = await waitForArray(job, report, options);
  const failures = states.filter((state) => state !== 'COMPLETED');
  // A task that Slurm stopped has left its shard unfinished, however long we wait.
  if (failures.every((state) => state === 'FAILED') && shards.unfinished().length > 0) {
    onNotice?.(
      `Job array ${job.id} has ended. Waiting up to ${fileWait} s for its files to show in ${shards.home}…`,
    );
    await pollUntil(() => shards.unfinished().length === 0, signal, fileWait);
  }
  report();
  rmSync(join(shards.home, JOB_FILE), { force: true });
  return failures;
}

function refuseUnfinished(shards: ShardFolders, failures: string[], out: string): void {
  const unfinished = shards.unfinished();
  if (unfinished.length === 0) return;
  const states = failures.length > 0 ? ` (Slurm says ${failures.join(', ')})` : '';
  const lines = [
    `shards ${unfinished.join(', ')} of ${shards.count} did not finish${states}; their logs are in ${shards.home}. Run this again with --out ${out} to submit only those, with more --time or --mem if Slurm stopped them`,
    ...shards.damage(),
  ];
  throw new LimitError('time', lines.join('\n  '));
}

function quoted(word: string): string {
  return `'${word.replaceAll("'", `'\\''`)}'`;
}

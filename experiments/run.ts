import { setMaxListeners } from 'node:events';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../src/errors.js';
import { checkPlan } from './check-plan.js';
import type { Config } from './config.js';
import { usableCores } from './measure/cores.js';
import { Pool } from './measure/pool.js';
import type { SetRecord } from './measure/record.js';
import { configsOf, nameOfSet, type Plan } from './plan.js';
import { currentEnvironment } from './store/environment.js';
import { writeWhole } from './store/files.js';
import { STEPS_OF_FORMAT_1 } from './store/format.js';
import { missingJobs, type Run } from './store/read-run.js';
import { RunWriter } from './store/run-writer.js';

export interface RunOptions {
  /** The run's folder. If it holds a part of the same run, only the rest is measured. */
  readonly out: string;
  /** Default: one for each core that a container's quota allows. */
  readonly workers?: number;
  /** Stops the run. The sets that have finished are kept. */
  readonly signal?: AbortSignal;
  /** Called with no record at the start, and then with each once it is on disk. */
  onProgress?(progress: Progress): void;
  onWarning?(message: string): void;
  /** @internal A worker with other steps. */
  readonly workerFile?: string;
}

export interface Progress {
  readonly done: number;
  readonly total: number;
  readonly record?: SetRecord;
  /** What to call the record's set. A stored sweep may number its points otherwise than the plan. */
  readonly setName?: string;
}

/** Measures every set of a plan that its folder lacks. It draws nothing: see `writeReports`. */
export async function runExperiment(plan: Plan, options: RunOptions): Promise<Run> {
  const { out, workers = usableCores() } = options;
  if (!Number.isInteger(workers) || workers < 1) {
    throw new InputError(`workers must be a whole number above 0, not ${workers}`);
  }
  checkPlan(plan);
  const writer = RunWriter.open(
    out,
    { ...plan, hashes: undefined },
    currentEnvironment(workers, plan.config),
    options.onWarning,
  );
  try {
    await measureMissing(writer, plan, workers, options);
    return writer.run;
  } finally {
    writer.close();
  }
}

async function measureMissing(
  writer: RunWriter,
  plan: Plan,
  workers: number,
  { out, signal, onProgress, onWarning, workerFile }: RunOptions,
): Promise<void> {
  const { manifest, records } = writer.run;
  // The files may have moved since the run began, so their paths come from the plan as it is now.
  const isRenumbered = manifest.sweep?.points.length !== plan.sweep?.points.length;
  const { config, sweep } = isRenumbered ? manifest : plan;
  const jobs = missingJobs({ ...writer.run, manifest: { ...manifest, config, sweep } });
  let done = records.length;
  const total = done + jobs.length;
  onProgress?.({ done, total });
  if (jobs.length === 0) return;
  const lanes = Math.min(workers, jobs.length);
  // A folder of format 1 stays one, and all its records have the same steps.
  const stepNames = manifest.formatVersion === 1 ? STEPS_OF_FORMAT_1 : undefined;
  const pool = new Pool(lanes, workerFile, stepNames, {
    onWarning,
    onMined: (mining, views) =>
      writeWhole(join(out, minedFileOf({ config, sweep }, mining)), views),
  });
  const failure = new AbortController();
  const stop = AbortSignal.any(signal ? [signal, failure.signal] : [failure.signal]);
  setMaxListeners(lanes + 1, stop);
  const queue = jobs.values();
  const lane = async (): Promise<void> => {
    for (const { point, set, config } of queue) {
      const record = { point, ...(await pool.record(config, set, stop)) };
      writer.append(record);
      done++;
      onProgress?.({ done, total, record, setName: nameOfSet(manifest, record) });
    }
  };
  await Promise.all(Array.from({ length: lanes }, () => lane().catch((e) => failure.abort(e))));
  await pool.close();
  stop.throwIfAborted();
}

/** In a sweep, it has the number of the first point that uses these views. */
function minedFileOf(plan: Plan, { workload }: Config): string {
  const point = configsOf(plan).findIndex((config) => isDeepStrictEqual(config.workload, workload));
  return plan.sweep ? `mined-views-${point + 1}.txt` : 'mined-views.txt';
}

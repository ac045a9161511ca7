import { setMaxListeners } from 'node:events';
import { availableParallelism } from 'node:os';
import { InputError } from '../src/errors.js';
import { Pool } from './measure/pool.js';
import type { SetRecord } from './measure/record.js';
import type { Plan } from './plan.js';
import { currentEnvironment } from './store/environment.js';
import { missingJobs, type Run } from './store/read-run.js';
import { RunWriter } from './store/run-writer.js';

export interface RunOptions {
  /** The run's folder. If it holds a part of the same run, only the rest is measured. */
  readonly out: string;
  /** Default: one for each core. */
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
}

/** Measures every set of a plan that its folder lacks. It draws nothing: see `writeReports`. */
export async function runExperiment(plan: Plan, options: RunOptions): Promise<Run> {
  const { out, workers = availableParallelism() } = options;
  if (!Number.isInteger(workers) || workers < 1) {
    throw new InputError(`workers must be a whole number above 0, not ${workers}`);
  }
  const writer = RunWriter.open(out, plan, currentEnvironment(workers), options.onWarning);
  try {
    await measureMissing(writer, workers, options);
    return writer.run;
  } finally {
    writer.close();
  }
}

async function measureMissing(
  writer: RunWriter,
  workers: number,
  { signal, onProgress, workerFile }: RunOptions,
): Promise<void> {
  const jobs = missingJobs(writer.run);
  let done = writer.run.records.length;
  const total = done + jobs.length;
  onProgress?.({ done, total });
  if (jobs.length === 0) return;
  const lanes = Math.min(workers, jobs.length);
  const pool = new Pool(lanes, workerFile);
  const failure = new AbortController();
  const stop = AbortSignal.any(signal ? [signal, failure.signal] : [failure.signal]);
  setMaxListeners(lanes + 1, stop);
  const queue = jobs.values();
  const lane = async (): Promise<void> => {
    for (const { point, set, config } of queue) {
      const record = { point, set, steps: await pool.measure(config, set, stop) };
      writer.append(record);
      done++;
      onProgress?.({ done, total, record });
    }
  };
  await Promise.all(Array.from({ length: lanes }, () => lane().catch((e) => failure.abort(e))));
  await pool.close();
  stop.throwIfAborted();
}

import { existsSync, realpathSync, statSync } from 'node:fs';
import { InputError } from '../../../src/errors.js';
import type { Warn } from '../../../src/text/decoder.js';
import { workloadDifferences } from '../../store/format.js';
import { isRunFolder, missingJobs, type Run, readRun } from '../../store/read-run.js';
import { MIXED_CALIBRATIONS, mixCalibrations } from '../calibrations.js';
import { compareRuns } from '../compare.js';
import type { CompareOptions, DetailedComparison } from '../comparison.js';
import { byCreation, runFoldersIn } from '../rounds.js';
import { allSeriesOf, type Series } from './series.js';

export interface History {
  readonly runs: readonly Run[];
  readonly series: readonly Series[];
  /** Each run against the one before, for what no line shows: failures, memory and single sets. */
  readonly comparisons: readonly (DetailedComparison | undefined)[];
}

/** Finds where the time of each step and method changed, over runs that are in order. */
export function historyOf(runs: readonly Run[], options: CompareOptions = {}): History {
  return {
    runs,
    series: allSeriesOf(runs, options.threshold),
    comparisons: runs.map((run, at) =>
      at > 0 ? compareRuns(runs[at - 1], run, options) : undefined,
    ),
  };
}

/** The finished runs that share the workload of the newest one, in order of commit. */
export function comparableRuns(folders: readonly string[], warn: Warn): Run[] {
  const byPath = new Map(folders.flatMap(candidatesIn).map((path) => [realpathSync(path), path]));
  const finished = [...byPath.values()].flatMap((folder) => {
    const run = finishedRun(folder);
    if (typeof run === 'string') warn(`${folder} is left out: ${run}`);
    return typeof run === 'string' ? [] : [run];
  });
  if (finished.length === 0) {
    throw new InputError(
      `there is no finished run in ${folders.join(', ')}; make one with run or reproduce`,
    );
  }
  const newest = finished.sort(byCreation)[finished.length - 1].manifest;
  const alike = finished.filter(({ manifest, folder }) => {
    const [difference] = workloadDifferences(manifest, newest, ['there', 'in the newest run']);
    if (difference) warn(`${folder} is left out: ${difference}`);
    return !difference;
  });
  if (mixCalibrations(alike)) warn(MIXED_CALIBRATIONS);
  return alike.sort((left, right) => committedAt(left) - committedAt(right));
}

/** The run, or why it cannot be used. */
function finishedRun(folder: string): Run | string {
  try {
    const run = readRun(folder);
    if (Number.isNaN(committedAt(run) + byCreation(run, run))) return 'its dates cannot be read';
    return missingJobs(run).length === 0 && run.records.length > 0 ? run : 'it is unfinished';
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error.message;
  }
}

function candidatesIn(folder: string): string[] {
  if (isRunFolder(folder)) return [folder];
  if (!existsSync(folder) || !statSync(folder).isDirectory()) {
    throw new InputError(`there is no folder ${folder}; give a run, or a folder of runs`);
  }
  return runFoldersIn(folder);
}

function committedAt({ manifest }: Run): number {
  return Date.parse(manifest.commitDate ?? manifest.createdAt);
}

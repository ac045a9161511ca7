import { existsSync, readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { geometricMean } from 'simple-statistics';
import { InputError } from '../../src/errors.js';
import type { Warn } from '../../src/text/decoder.js';
import { keyOf, type SetRecord, success } from '../measure/record.js';
import { STEP_NAMES, type StepName } from '../measure/step-names.js';
import { planDifferences } from '../store/format.js';
import { isRunFolder, missingJobs, type Run, readRun } from '../store/read-run.js';
import { type Comparison, compareRuns } from './compare.js';
import { calibratedTime, calibrationOf } from './times.js';

export interface HistoryEntry {
  readonly run: Run;
  /** Against the entry before. */
  readonly change?: Comparison;
  /** Each step's typical time for a set, at the machine's speed in the first run. */
  readonly seconds: Readonly<Partial<Record<StepName, number>>>;
}

/** The finished runs that share the settings of the newest one, in order of commit. */
export function historyOf(
  folders: readonly string[],
  threshold: number,
  warn: Warn,
): HistoryEntry[] {
  const runs = comparableRuns(folders, warn);
  const unit = calibrationOf(runs[0].records);
  const sharedSets = STEP_NAMES.map((step) => setsFinishedInAll(runs, step));
  return runs.map((run, index) => {
    const seconds = STEP_NAMES.flatMap((step, at) => {
      const times = run.records
        .filter(sharedSets[at])
        .flatMap((record) => success(record, step) ?? [])
        .map(calibratedTime);
      return times.length > 0 ? [[step, unit * geometricMean(times)]] : [];
    });
    const change = index > 0 ? compareRuns(runs[index - 1], run, { threshold }) : undefined;
    return { run, change, seconds: Object.fromEntries(seconds) };
  });
}

/** A set that fails in one run is left out of all, or the failure would look like a speed-up. */
function setsFinishedInAll(runs: readonly Run[], step: StepName): (record: SetRecord) => boolean {
  const records = runs.flatMap((run) => run.records);
  const failed = new Set(records.filter((record) => !success(record, step)).map(keyOf));
  return (record) => !failed.has(keyOf(record));
}

function comparableRuns(folders: readonly string[], warn: Warn): Run[] {
  const byPath = new Map(folders.flatMap(runFoldersIn).map((folder) => [resolve(folder), folder]));
  const finished = [...byPath.values()].map(readRun).filter((run) => {
    const whole = missingJobs(run).length === 0 && run.records.length > 0;
    if (!whole) warn(`${run.folder} is left out: it is unfinished`);
    return whole;
  });
  if (finished.length === 0) {
    throw new InputError(
      `there is no finished run in ${folders.join(', ')}; make one with reproduce`,
    );
  }
  finished.sort((left, right) => createdAt(left) - createdAt(right));
  const newest = finished[finished.length - 1];
  const alike = finished.filter(({ manifest, folder }) => {
    const [difference] = planDifferences(manifest, newest.manifest, ['there', 'in the newest run']);
    if (difference) warn(`${folder} is left out: ${difference}`);
    return !difference;
  });
  return alike.sort((left, right) => committedAt(left) - committedAt(right));
}

function runFoldersIn(folder: string): string[] {
  if (isRunFolder(folder)) return [folder];
  if (!existsSync(folder) || !statSync(folder).isDirectory()) {
    throw new InputError(`there is no folder ${folder}; give a run, or a folder of runs`);
  }
  return readdirSync(folder)
    .map((name) => join(folder, name))
    .filter(isRunFolder);
}

function createdAt({ manifest }: Run): number {
  return Date.parse(manifest.createdAt);
}

function committedAt({ manifest }: Run): number {
  return Date.parse(manifest.commitDate ?? manifest.createdAt);
}

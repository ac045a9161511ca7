import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { median } from 'simple-statistics';
import { type Measurement, measurementsOf } from '../measure/measurements.js';
import { keyOf, type SetId, type SetRecord } from '../measure/record.js';
import { configsOf } from '../plan.js';
import { RECORDS_FILE } from '../store/format.js';
import { isRunFolder, type Run, readRun } from '../store/read-run.js';
import { loadOf, type Timing, unitsOf } from './statistics/noise.js';

/** Runs of one version of the code: the first, and any that measured its sets again. */
export type Rounds = readonly Run[];

/** One step or method on one set, over the rounds. */
export interface Cell {
  readonly results: readonly Measurement[];
  /** How busy the machine was in the quietest round. */
  readonly load: number;
  /** The best of the rounds that finished it. */
  readonly timing?: Timing;
}

export interface MeasuredSet extends SetId {
  readonly records: readonly SetRecord[];
  /** By the id of the measurement. */
  readonly cells: ReadonlyMap<string, Cell>;
}

/** A step or a method. */
export type Subject = Pick<Measurement, 'kind' | 'name' | 'id' | 'title'>;

/** The same set on the base side and on the new one. */
export type SetPair = readonly [base: MeasuredSet, next: MeasuredSet];

/** Where a run keeps a later round of itself, counted from 2. */
export function folderOfRound(folder: string, round: number): string {
  return round === 1 ? folder : join(folder, `round-${round}`);
}

/** A run with its later rounds, or every run in a folder of runs, oldest first. */
export function readRounds(folder: string): Run[] {
  const inside = isRunFolder(folder) ? [] : runFoldersIn(folder);
  if (inside.length > 0) return inside.map(readRun).sort(byCreation);
  const rounds = [readRun(folder)];
  while (isRunFolder(folderOfRound(folder, rounds.length + 1))) {
    rounds.push(readRun(folderOfRound(folder, rounds.length + 1)));
  }
  return rounds;
}

/** The folders in a folder that hold a run, or what is left of one. */
export function runFoldersIn(folder: string): string[] {
  if (!existsSync(folder) || !statSync(folder).isDirectory()) return [];
  return readdirSync(folder)
    .map((name) => join(folder, name))
    .filter((inner) => isRunFolder(inner) || existsSync(join(inner, RECORDS_FILE)));
}

export function byCreation(left: Run, right: Run): number {
  return Date.parse(left.manifest.createdAt) - Date.parse(right.manifest.createdAt);
}

/** The sets of some rounds, by `keyOf`. */
export function setsOf(rounds: Rounds): Map<string, MeasuredSet> {
  type Entry = SetId & { records: SetRecord[]; cells: Map<string, Cell> };
  const sets = new Map<string, Entry>();
  for (const run of rounds) {
    const configs = configsOf(run.manifest);
    const { load } = machineOf(run);
    for (const [place, record] of run.records.entries()) {
      const { point, set } = record;
      const entry: Entry = sets.get(keyOf(record)) ?? { point, set, records: [], cells: new Map() };
      sets.set(keyOf(record), entry);
      entry.records.push(record);
      const results = measurementsOf(record, configs[point]);
      const units = unitsOf(results.map(({ calibration }) => calibration));
      const isCold = place < run.manifest.workers;
      for (const [at, result] of results.entries()) {
        const setting = { unit: units[at], load, isCold };
        entry.cells.set(result.id, withResult(entry.cells.get(result.id), result, setting));
      }
    }
  }
  return sets;
}

function withResult(
  cell: Cell | undefined,
  result: Measurement,
  { unit, load, isCold }: { unit: number; load: number; isCold: boolean },
): Cell {
  const results = [...(cell?.results ?? []), result];
  const rest = { results, load: Math.min(load, cell?.load ?? load) };
  if (result.status !== 'ok') return { ...cell, ...rest };
  const seconds = Math.min(...result.samples);
  const timing = { seconds, calibrated: seconds / unit, load, isCold };
  if (!cell?.timing) return { ...rest, timing };
  const best = timing.calibrated < cell.timing.calibrated ? timing : cell.timing;
  // The best time is no worse than that of the quietest round, and has had a second chance to be warm.
  return { ...rest, timing: { ...best, load: Math.min(load, cell.timing.load), isCold: false } };
}

/** Every step and method of some sets, in the order in which they were measured. */
export function subjectsOf(sets: Iterable<MeasuredSet>): Subject[] {
  const subjects = new Map<string, Subject>();
  for (const { cells } of sets) {
    for (const [id, { results }] of cells) subjects.set(id, results[0]);
  }
  return [...subjects.values()];
}

/** The median seconds of the calibration workload over a run, and how busy its machine was. */
export function machineOf({ records }: Run): { unit: number; load: number } {
  const times = records.flatMap(({ steps, methods = [] }) =>
    [...Object.values(steps), ...methods].flatMap((result) =>
      result.status === 'ok' ? result.calibration : [],
    ),
  );
  return { unit: times.length > 0 ? median(times) : Number.NaN, load: loadOf(times) };
}

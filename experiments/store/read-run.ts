import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../src/errors.js';
import { readText } from '../../src/text/read-text.js';
import { readError } from '../../src/text/system-error.js';
import { keyOf, type SetRecord } from '../measure/record.js';
import { type Job, jobsOf } from '../plan.js';
import { MANIFEST_FILE, type Manifest, RECORDS_FILE, toManifest, toRecord } from './format.js';

/** A run as it is stored. Every table and figure is a function of this. */
export interface Run {
  readonly folder: string;
  readonly manifest: Manifest;
  /** One for each finished set, in order of point and set. */
  readonly records: readonly SetRecord[];
}

export function isRunFolder(folder: string): boolean {
  return existsSync(join(folder, MANIFEST_FILE));
}

/** Reads a run's folder. A last line that a killed writer left torn counts as a set not finished. */
export function readRun(folder: string): Run {
  if (!isRunFolder(folder)) {
    const cause = existsSync(folder) ? `it has no ${MANIFEST_FILE}` : 'there is no such folder';
    throw new InputError(`${folder} is not a run: ${cause}`);
  }
  const file = join(folder, MANIFEST_FILE);
  const value = parseJson(readText(file));
  if (value === undefined) throw new InputError(`${file}: it is not valid JSON`);
  const manifest = toManifest(value, file);
  return { folder, manifest, records: inOrder(readRecords(join(folder, RECORDS_FILE), manifest)) };
}

export function missingJobs({ manifest, records }: Run): Job[] {
  const done = new Set(records.map(keyOf));
  return jobsOf(manifest).filter((job) => !done.has(keyOf(job)));
}

export function inOrder(records: readonly SetRecord[]): SetRecord[] {
  return records.toSorted((left, right) => left.point - right.point || left.set - right.set);
}

function readRecords(file: string, manifest: Manifest): SetRecord[] {
  if (!existsSync(file)) return [];
  const expected = new Set(jobsOf(manifest).map(keyOf));
  const lines = readRecordsText(file)
    .trimEnd()
    .split(/\r\n?|\n/);
  return lines.flatMap((line, index) => {
    const place = `${file}:${index + 1}`;
    const value = parseJson(line);
    if (value === undefined) {
      if (line.trim() === '' || index === lines.length - 1) return [];
      throw new InputError(
        `${place}: it is not valid JSON; remove the line to measure its set again`,
      );
    }
    const record = toRecord(value, place);
    if (!expected.delete(keyOf(record))) {
      throw new InputError(`${place}: set ${record.set} is recorded twice, or is not of this run`);
    }
    return [record];
  });
}

/** Not `readText`, which refuses the zero bytes that a power cut can leave in the last line. */
function readRecordsText(file: string): string {
  try {
    return new TextDecoder().decode(readFileSync(file));
  } catch (error) {
    throw readError(file, error);
  }
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

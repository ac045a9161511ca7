// The committed records, under results/, that the docs' figures come from.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { median } from 'simple-statistics';
import { InputError } from '../../src/errors.js';
import { packageFile } from '../../src/package-file.js';
import type { Finding } from '../bench/suite.js';
import type { MethodResult, SetRecord, StepResult } from '../measure/record.js';
import { disagreementsOf, incompleteness } from '../reports/run-notes.js';
import type { Environment } from '../store/environment.js';
import { makeFolder, writeWhole } from '../store/files.js';
import {
  MANIFEST_FILE,
  type Manifest,
  RECORDS_FILE,
  toManifest,
  toRecord,
} from '../store/format.js';
import { isRunFolder, type Run, readRun } from '../store/read-run.js';
import { NotMeasured } from './markers.js';

/** What `npm run bench -- SUITE --json` prints. */
export interface BenchResults {
  readonly environment: Environment;
  readonly quick: boolean;
  readonly findings: readonly Finding[];
}

export class StoredResults {
  readonly #runs = new Map<string, Run>();

  constructor(readonly folder = packageFile('results')) {}

  bench(suite: string): BenchResults {
    return JSON.parse(this.#read(`bench/${suite}.json`).toString());
  }

  /** A whole run's folder, such as `reference`, or else what `keep` stored under that name. */
  run(name: string): Run {
    const folder = join(this.folder, name);
    const run = this.#runs.get(name) ?? (isRunFolder(folder) ? readRun(folder) : this.#kept(name));
    this.#runs.set(name, run);
    return run;
  }

  /**
   * Stores a run in one small file: JSON lines, the manifest first, compressed. If a whole run's
   * folder has the name, its records are replaced instead, and that run is given.
   */
  keep(name: string, run: Run): Run | undefined {
    if (!/^[\w-]+$/.test(name)) throw new InputError(`${name} is not a name of letters and digits`);
    // A contender's wrong answer is a finding. Our own steps must agree.
    const steps = run.records.map((record) => ({ ...record, methods: undefined }));
    const fault = incompleteness(run) ?? disagreementsOf({ ...run, records: steps })[0];
    if (fault) throw new InputError(`${run.folder} cannot be kept. ${fault}`);
    this.#runs.delete(name);
    const folder = join(this.folder, name);
    if (isRunFolder(folder)) {
      for (const file of [MANIFEST_FILE, RECORDS_FILE]) {
        writeWhole(join(folder, file), readFileSync(join(run.folder, file)));
      }
      return this.run(name);
    }
    const file = join(this.folder, keptFile(name));
    const lines = [withoutFolders(run.manifest), ...run.records.map(thinned)];
    const text = lines.map((line) => `${JSON.stringify(line)}\n`).join('');
    makeFolder(dirname(file));
    writeWhole(file, gzipSync(text, { level: 9 }));
    return undefined;
  }

  #kept(name: string): Run {
    const file = keptFile(name);
    const lines = gunzipSync(this.#read(file)).toString().trimEnd().split('\n');
    const [manifest, ...records] = lines.map((line) => JSON.parse(line));
    return {
      folder: name,
      manifest: toManifest(manifest, file),
      records: records.map((record) => toRecord(record, file)),
    };
  }

  #read(file: string): Buffer {
    const path = join(this.folder, file);
    if (!existsSync(path)) throw new NotMeasured(`results/${file} is missing`);
    return readFileSync(path);
  }
}

function keptFile(name: string): string {
  return `findings/${name}.jsonl.gz`;
}

/** Where the input files lay on the measuring machine is of no use to a reader. */
function withoutFolders(manifest: Manifest): Manifest {
  let text = JSON.stringify(manifest);
  for (const file of Object.keys(manifest.hashes ?? {})) {
    text = text.replaceAll(JSON.stringify(file), () => JSON.stringify(basename(file)));
  }
  return JSON.parse(text);
}

/** Only median times are kept, and a query only as a hash: a log may not be ours to publish. */
function thinned({ name, query, from, to, steps, methods, ...rest }: SetRecord): SetRecord {
  const medians = <Result extends StepResult | MethodResult>(result: Result): Result => {
    if (result.status !== 'ok') return result;
    const [samples, calibration] = [result.samples, result.calibration].map((times) => [
      Number(median([...times]).toPrecision(4)),
    ]);
    return { ...result, samples, calibration };
  };
  return {
    ...rest,
    query: query && createHash('sha256').update(query).digest('hex').slice(0, 10),
    steps: Object.fromEntries(Object.entries(steps).map(([step, one]) => [step, medians(one)])),
    methods: methods?.map(medians),
  };
}

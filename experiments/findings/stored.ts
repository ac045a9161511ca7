// The committed records, under results/, that the docs' figures come from.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { median } from 'simple-statistics';
import { packageFile } from '../../src/package-file.js';
import type { Finding } from '../bench/suite.js';
import type { MethodResult, SetRecord, StepResult } from '../measure/record.js';
import type { Environment } from '../store/environment.js';
import { writeWhole } from '../store/files.js';
import { toManifest, toRecord } from '../store/format.js';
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

  /** Stores a run in one small file: JSON lines, the manifest first, compressed. */
  keep(name: string, { manifest, records }: Run): void {
    const file = join(this.folder, keptFile(name));
    const lines = [manifest, ...records.map(thinned)].map((line) => `${JSON.stringify(line)}\n`);
    mkdirSync(dirname(file), { recursive: true });
    writeWhole(file, gzipSync(lines.join(''), { level: 9 }));
    this.#runs.delete(name);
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

import { appendFileSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../src/errors.js';
import type { Warn } from '../../src/text/decoder.js';
import type { SetRecord } from '../measure/record.js';
import { type Plan, withDistinctPoints } from '../plan.js';
import { type Environment, setupDifferences } from './environment.js';
import { makeFolder, writeWhole, writing } from './files.js';
import {
  ENVIRONMENT,
  FORMAT_VERSION,
  MANIFEST_FILE,
  type Manifest,
  planDifferences,
  RECORDS_FILE,
  refuseDifferences,
} from './format.js';
import { withHashes } from './hashes.js';
import { lockFolder } from './lock.js';
import { inOrder, isRunFolder, missingJobs, type Run, readRun } from './read-run.js';

/** Names that a run writes, which it must not take from someone else's folder. */
const OUR_FILES =
  /^(records\.jsonl|(results|summary|methods)\.csv|figure[67]\.\w+|(cactus|scatter|maps)\.svg|claims\.json|report\.html)$/;
const SIDES: [string, string] = ['there', 'now'];

/** The one writer of a run's folder. */
export class RunWriter {
  readonly #folder: string;
  readonly #records: SetRecord[];
  #manifest: Manifest;
  readonly close: () => void;

  private constructor({ folder, manifest, records }: Run, unlock: () => void) {
    this.#folder = folder;
    this.#manifest = manifest;
    this.#records = [...records];
    this.close = unlock;
  }

  /** Starts a run, or goes on with the one in the folder if it has the same plan. */
  static open(folder: string, given: Plan, environment: Environment, warn?: Warn): RunWriter {
    // A stored plan is known by the files that it had, which may be on another machine.
    const plan = given.hashes ? given : withHashes(given);
    makeFolder(folder);
    const unlock = lockFolder(folder);
    try {
      const run =
        isRunFolder(folder) && !isFalseStart(folder, plan)
          ? resume(folder, plan)
          : start(folder, plan, environment);
      const writer = new RunWriter(run, unlock);
      if (missingJobs(run).length > 0) writer.noteEnvironment(environment, warn);
      return writer;
    } catch (error) {
      unlock();
      throw error;
    }
  }

  get run(): Run {
    return { folder: this.#folder, manifest: this.#manifest, records: inOrder(this.#records) };
  }

  /** Returns once the records are on the disk. */
  append(...records: SetRecord[]): void {
    const file = join(this.#folder, RECORDS_FILE);
    writing(file, () => appendFileSync(file, linesOf(records), { flush: true }));
    for (const record of records) this.#records.push(record);
  }

  /** Keeps in the manifest that some records come from other code or another machine. */
  noteEnvironment(environment: Environment, warn?: Warn): void {
    const changesFrom = (known: Environment): string[] =>
      setupDifferences(known, environment, SIDES);
    const changes = changesFrom(this.#manifest);
    if (changes.length === 0) return;
    if (this.#records.length === 0) {
      // Nothing was measured where the folder was made, such as on a cluster's login node.
      const moved = { ...this.#manifest, ...ENVIRONMENT.parse(environment), otherEnvironments: [] };
      this.#manifest = writeManifest(this.#folder, moved);
      return;
    }
    warn?.(`${this.#folder} will mix times from two setups: ${changes.join('; ')}`);
    const { otherEnvironments: others } = this.#manifest;
    if (others.some((known) => changesFrom(known).length === 0)) return;
    const otherEnvironments = [...others, ENVIRONMENT.parse(environment)];
    this.#manifest = writeManifest(this.#folder, { ...this.#manifest, otherEnvironments });
  }
}

/** A workload that could not be read leaves only a manifest, which must not bar the mended one. */
function isFalseStart(folder: string, { config }: Plan): boolean {
  const names = readdirSync(folder).filter((name) => !/\.lock$|^mined-/.test(name));
  return (
    config.workload !== undefined &&
    names.length === 1 &&
    readRun(folder).manifest.config.workload !== undefined
  );
}

function start(
  folder: string,
  { config, sweep, shard, hashes }: Plan,
  environment: Environment,
): Run {
  const taken = readdirSync(folder).find((name) => OUR_FILES.test(name));
  if (taken) {
    throw new InputError(`${folder} holds ${taken} but no ${MANIFEST_FILE}; give another --out`);
  }
  const manifest = writeManifest(folder, {
    formatVersion: FORMAT_VERSION,
    createdAt: new Date().toISOString(),
    ...ENVIRONMENT.parse(environment),
    otherEnvironments: [],
    shard,
    config,
    sweep,
    hashes,
  });
  return { folder, manifest, records: [] };
}

function resume(folder: string, plan: Plan): Run {
  const run = readRun(folder);
  refuseDifferences(
    `${folder} holds a run with other ${run.manifest.hashes ? 'settings or files' : 'settings'}; give another --out, or the same settings:`,
    planDifferences(withDistinctPoints(run.manifest), withDistinctPoints(plan), SIDES),
  );
  // The next record must start on a line of its own, after no torn one.
  const file = join(folder, RECORDS_FILE);
  const lines = existsSync(file) ? readFileSync(file, 'utf8').split('\n') : [''];
  if (lines.length !== run.records.length + 1 || lines.at(-1) !== '') {
    writeWhole(file, linesOf(run.records));
  }
  return run;
}

function writeManifest(folder: string, manifest: Manifest): Manifest {
  writeWhole(join(folder, MANIFEST_FILE), `${JSON.stringify(manifest, null, 2)}\n`);
  return manifest;
}

function linesOf(records: readonly SetRecord[]): string {
  return records.map((record) => `${JSON.stringify(record)}\n`).join('');
}

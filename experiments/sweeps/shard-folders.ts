import { readdirSync, realpathSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../src/errors.js';
import type { Progress } from '../run.js';
import { makeFolder } from '../store/files.js';
import { isRunFolder, missingJobs, type Run, readRun } from '../store/read-run.js';

const DEFAULT_SHARDS = 16;

/** The folders that the tasks of a sweep write on other hosts, as this host sees them now. */
export class ShardFolders {
  /** Holds the folders, the logs and the copy of the sweep. It has no symbolic link in its path. */
  readonly home: string;
  readonly count: number;
  readonly folders: readonly string[];
  /** Whether an earlier call got as far as `sbatch`. */
  readonly wereBegun: boolean;
  readonly #sets: number;
  #isUsed: boolean;

  constructor(home: string, sets: number, asked?: number) {
    makeFolder(home);
    const names = readdirSync(home);
    const [earlier] = names.flatMap((name) => /^\d+-of-(\d+)$/.exec(name)?.[1] ?? []);
    const count = Math.min(sets, asked ?? Number(earlier ?? DEFAULT_SHARDS));
    if (earlier && Number(earlier) !== count) {
      throw new InputError(`${home} holds ${earlier} shards, not ${count}; leave out --shards`);
    }
    this.home = realpathSync(home);
    this.count = count;
    this.folders = Array.from({ length: count }, (_, at) =>
      join(this.home, `${at + 1}-of-${count}`),
    );
    this.wereBegun = earlier !== undefined;
    this.#sets = sets;
    this.#isUsed = names.length > 0;
  }

  make(): void {
    for (const folder of this.folders) makeFolder(folder);
  }

  /** From now on a task may be writing here. */
  keep(): void {
    this.#isUsed = true;
  }

  /** Removes what this call made, if no task can have seen it, and says whether it did. */
  removeIfUnused(): boolean {
    if (!this.#isUsed) rmSync(this.home, { recursive: true, force: true });
    return !this.#isUsed;
  }

  /** The shards' numbers, from 1. */
  unfinished(): number[] {
    return this.folders.flatMap((folder, at) => {
      const { run } = look(folder);
      return run && missingJobs(run).length === 0 ? [] : [at + 1];
    });
  }

  progress(): Progress {
    const counts = this.folders.map((folder) => look(folder).run?.records.length ?? 0);
    return { done: counts.reduce((sum, count) => sum + count, 0), total: this.#sets };
  }

  /** A line for each shard that cannot be read. */
  damage(): string[] {
    return this.folders.flatMap((folder) => look(folder).fault ?? []);
  }
}

/** A file that another host is writing may show in part, or with a hole. That passes, so is no error. */
function look(folder: string): { run?: Run; fault?: string } {
  try {
    // Opening a folder makes NFS check it again, and forget that a file was not there.
    readdirSync(folder);
    return isRunFolder(folder) ? { run: readRun(folder) } : {};
  } catch (error) {
    if (error instanceof InputError) return { fault: error.message };
    if ((error as NodeJS.ErrnoException).code === undefined) throw error;
    return {};
  }
}

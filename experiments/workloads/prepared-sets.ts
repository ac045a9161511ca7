import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError, LimitError } from '../../src/errors.js';
import { packageFile } from '../../src/package-file.js';
import type { Config } from '../config.js';
import type { SetDescription, StepFailure } from '../measure/record.js';
import type { Threads } from '../measure/threads.js';
import { writing } from '../store/files.js';
import type { Prepared, SharedInput } from './prepare.js';
import type { PrepareMessage } from './worker.js';

export interface PreparedSet {
  readonly description: SetDescription;
  readonly input: SharedInput;
}

export interface PreparationListeners {
  onWarning?(message: string): void;
  /** Given the text of the views that were mined from a log. */
  onMined?(config: Config, views: string): void;
}

/** The sets of a pool's workloads, in a temporary folder. Each workload of files is read once. */
export class PreparedSets {
  readonly #threads: Threads;
  readonly #listeners: PreparationListeners;
  readonly #ofFiles = new Map<string, Promise<Prepared>>();
  readonly #warned = new Set<string>();
  #scratch: string | undefined;
  #folders = 0;

  constructor(threads: Threads, listeners: PreparationListeners) {
    this.#threads = threads;
    this.#listeners = listeners;
  }

  /** Calls `use` with a set, or with why it could not be generated. Its files last that long. */
  async with<T>(
    config: Config,
    set: number,
    signal: AbortSignal | undefined,
    use: (set: PreparedSet | StepFailure) => Promise<T>,
  ): Promise<T> {
    if (config.workload?.queries) {
      const key = JSON.stringify([config.workload, config.viewgraph.emptyWord]);
      const reading = this.#ofFiles.get(key) ?? this.#readFiles(config, signal);
      this.#ofFiles.set(key, reading);
      const { sets, ...input } = await reading;
      if (set <= sets.length) return use({ description: sets[set - 1], input });
      throw new InputError(
        `sets is ${config.sets}, but ${config.workload.queries} has no query ${set}`,
      );
    }
    const folder = this.newFolder();
    try {
      const prepared = await this.#prepare(config, set, folder, signal);
      if ('status' in prepared) return await use(prepared);
      const { sets, ...input } = prepared;
      return await use({ description: sets[0], input });
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  }

  /** The path of a folder that is yet to be made, and is removed by `close`. */
  newFolder(): string {
    this.#scratch ??= writing(tmpdir(), () => mkdtempSync(join(tmpdir(), 'lav-rpq-run-')));
    return join(this.#scratch, String(++this.#folders));
  }

  close(): void {
    if (this.#scratch) rmSync(this.#scratch, { recursive: true, force: true });
  }

  /** With no graph there is no set, so a failure here ends the run. */
  async #readFiles(config: Config, signal?: AbortSignal): Promise<Prepared> {
    const prepared = await this.#prepare(config, 1, this.newFolder(), signal);
    if ('status' in prepared) {
      const message = `the workload could not be prepared: ${prepared.message}`;
      if (prepared.status === 'crashed') throw new Error(message);
      throw new LimitError(prepared.status === 'timeout' ? 'time' : 'memory', message);
    }
    const views = config.workload?.views;
    if (typeof views === 'object') this.#listeners.onMined?.(config, prepared.views as string);
    return prepared;
  }

  async #prepare(
    config: Config,
    set: number,
    folder: string,
    signal?: AbortSignal,
  ): Promise<Prepared | StepFailure> {
    const file = packageFile('dist/experiments/workloads/worker.js');
    const task = { config, set, folder };
    const { messages, death } = await this.#threads.run<PrepareMessage>(task, signal, file);
    for (const message of messages) {
      if (!('warning' in message))
        return 'prepared' in message ? message.prepared : message.failure;
      if (!this.#warned.has(message.warning)) this.#listeners.onWarning?.(message.warning);
      this.#warned.add(message.warning);
    }
    return death;
  }
}

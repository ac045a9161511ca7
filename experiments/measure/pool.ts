import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { packageFile } from '../../src/package-file.js';
import type { Config } from '../config.js';
import { Lane } from '../methods/lane.js';
import { type PreparationListeners, PreparedSets } from '../workloads/prepared-sets.js';
import type { SetTask, WorkerMessage } from './measure-set.js';
import type { SetRecord } from './record.js';
import { hasPaperSteps, methodsOf, stepsOf } from './schedule.js';
import { STEP_NAMES, type StepName } from './step-names.js';
import { Threads } from './threads.js';

export const WORKER_FILE = 'dist/experiments/measure/worker.js';
const HOST_BESIDE_WORKER = '../../methods/host/main.js';

const LONGEST_STORED_QUERY = 2000;
/** After a pause, a worker may report its timeout before the signal's listener has run. */
const SIGNAL_DELAY_MS = 20;

export type Measured = Omit<SetRecord, 'point'>;
type StepResults = { -readonly [Name in StepName]?: SetRecord['steps'][Name] };

/**
 * Measures sets, as many at once as it has workers. Steps run in threads, and each method in a
 * process of its own. One that dies or hangs costs only the step or the method that it was in.
 */
export class Pool {
  readonly #threads: Threads;
  readonly #sets: PreparedSets;
  readonly #stepNames: readonly string[];
  readonly #lanes: readonly Lane[];
  readonly #idleLanes: Lane[];
  #pauses = 0;
  readonly #countPause = (): void => {
    this.#pauses++;
  };

  /** `workerFile` may be another build's, whose methods then run too, and only its `stepNames`. */
  constructor(
    workers: number,
    workerFile = packageFile(WORKER_FILE),
    stepNames: readonly string[] = STEP_NAMES,
    listeners: PreparationListeners = {},
  ) {
    this.#threads = new Threads(workers, workerFile);
    this.#sets = new PreparedSets(this.#threads, listeners);
    this.#stepNames = stepNames;
    const [theirs, ours] = [workerFile, packageFile(WORKER_FILE)].map((file) =>
      join(file, HOST_BESIDE_WORKER),
    );
    const hostFile = existsSync(theirs) ? theirs : ours;
    this.#lanes = Array.from(
      { length: workers },
      () => new Lane(hostFile, () => this.#sets.newFolder()),
    );
    this.#idleLanes = [...this.#lanes];
    process.on('SIGCONT', this.#countPause);
  }

  /** The clocks run on during a Ctrl-Z, so a set that timed out across one is measured again. */
  async record(config: Config, set: number, signal?: AbortSignal): Promise<Measured> {
    const pausesBefore = this.#pauses;
    const record = await this.#recordOnce(config, set, signal);
    const results = [...Object.values(record.steps), ...(record.methods ?? [])];
    if (results.every(({ status }) => status !== 'timeout')) return record;
    await sleep(SIGNAL_DELAY_MS);
    return this.#pauses > pausesBefore ? this.#recordOnce(config, set, signal) : record;
  }

  async close(): Promise<void> {
    process.off('SIGCONT', this.#countPause);
    await Promise.all([this.#threads.close(), ...this.#lanes.map((lane) => lane.close())]);
    this.#sets.close();
  }

  async #recordOnce(config: Config, set: number, signal?: AbortSignal): Promise<Measured> {
    const hasMethods = methodsOf(config).length > 0;
    const isShipped = hasPaperSteps(config) || config.workload?.tabakovVardi !== undefined;
    const ofShipped = isShipped ? await this.#measureSteps({ config, set }, signal) : { steps: {} };
    if (isShipped && !hasMethods) return { set, ...ofShipped };
    return this.#sets.with(config, set, signal, async (prepared): Promise<Measured> => {
      if ('status' in prepared) {
        return { set, ...ofShipped, steps: { ...ofShipped.steps, generate: prepared } };
      }
      const { description, input } = prepared;
      const { query, ...rest } = description;
      const question = !isShipped && query && input.views && { query, views: input.views };
      const steps = question
        ? await this.#measureSteps({ config, set, question }, signal)
        : ofShipped;
      const stored = config.workload?.tabakovVardi ? undefined : shortened(query);
      const record = { set, ...rest, query: stored, ...steps };
      if (!hasMethods || !input.graphFile) return record;
      const lane = this.#idleLanes.pop() as Lane;
      try {
        return { ...record, methods: await lane.measure(config, set, prepared, signal) };
      } finally {
        this.#idleLanes.push(lane);
      }
    });
  }

  async #measureSteps(
    task: Pick<SetTask, 'config' | 'set' | 'question'>,
    signal?: AbortSignal,
  ): Promise<Pick<SetRecord, 'steps' | 'rewriting'>> {
    const ours = stepsOf(task.config);
    // Another build may have steps that this one does not know.
    const wanted = (this.#stepNames as readonly StepName[]).filter((name) =>
      STEP_NAMES.includes(name) ? ours.includes(name) : hasPaperSteps(task.config),
    );
    const steps: StepResults = {};
    let coverage: Pick<SetRecord, 'rewriting'> | undefined;
    for (let left = wanted; left.length > 0; left = wanted.filter((name) => !steps[name])) {
      const failed = wanted.filter((name) => (steps[name]?.status ?? 'ok') !== 'ok');
      const work = { ...task, steps: left, failed };
      const { messages, death } = await this.#threads.run<WorkerMessage>(work, signal);
      let latest: StepName[] = [];
      for (const message of messages) {
        if ('step' in message) {
          steps[message.step] = message.result;
          latest = [message.step];
        } else coverage = message;
      }
      // Steps that were waiting for their next turn are measured anew.
      const victim = [...latest, ...left].find((name) => !steps[name]);
      if (victim) steps[victim] = death;
    }
    return { steps, ...coverage };
  }
}

function shortened(query: string | undefined): string | undefined {
  if (query === undefined || query.length <= LONGEST_STORED_QUERY) return query;
  return `${query.slice(0, LONGEST_STORED_QUERY)}…`;
}

import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import { Piscina } from 'piscina';
import { InputError } from '../../src/errors.js';
import { packageFile } from '../../src/package-file.js';
import type { Config } from '../config.js';
import type { SetTask, WorkerMessage } from './measure-set.js';
import type { SetRecord, StepFailure } from './record.js';
import { STEP_NAMES, type StepName } from './step-names.js';

export const WORKER_FILE = 'dist/experiments/measure/worker.js';

/** Steps check their own clock. One that overruns by this much has stopped doing so. */
const GRACE_MS = 2000;
const WATCH_EVERY_MS = 500;

type StepResults = { -readonly [Name in StepName]?: SetRecord['steps'][Name] };

/** Workers that measure test sets. A worker that dies or hangs costs only the step that it was in. */
export class Pool {
  readonly #piscina: Piscina<SetTask, void>;
  #pauses = 0;
  readonly #countPause = (): void => {
    this.#pauses++;
  };

  constructor(workers: number, workerFile = packageFile(WORKER_FILE)) {
    this.#piscina = new Piscina({
      filename: workerFile,
      minThreads: workers,
      maxThreads: workers,
      atomics: 'disabled',
    });
    // A worker that dies in a task rejects it, and one that dies between tasks is replaced.
    this.#piscina.on('error', () => {});
    process.on('SIGCONT', this.#countPause);
  }

  /** The clocks run on during a Ctrl-Z, so a set that timed out across one is measured again. */
  async measure(config: Config, set: number, signal?: AbortSignal): Promise<SetRecord['steps']> {
    const pausesBefore = this.#pauses;
    const results = await this.#measureOnce(config, set, signal);
    const timedOut = Object.values(results).some(({ status }) => status === 'timeout');
    return timedOut && this.#pauses > pausesBefore
      ? this.#measureOnce(config, set, signal)
      : results;
  }

  close(): Promise<void> {
    process.off('SIGCONT', this.#countPause);
    return this.#piscina.destroy();
  }

  async #measureOnce(config: Config, set: number, signal?: AbortSignal): Promise<StepResults> {
    const wanted = STEP_NAMES.filter((name) => !config.harness.skip.includes(name));
    const results: StepResults = {};
    for (let left = wanted; left.length > 0; left = wanted.filter((name) => !results[name])) {
      const death = await this.#attempt({ config, set, steps: left }, results, signal);
      const victim = left.find((name) => !results[name]);
      if (victim) results[victim] = death;
    }
    return results;
  }

  /** Adds what one worker finds to `results`, and gives the failure of the first step it left. */
  async #attempt(
    work: Pick<SetTask, 'config' | 'set' | 'steps'>,
    results: StepResults,
    signal?: AbortSignal,
  ): Promise<StepFailure> {
    signal?.throwIfAborted();
    const { port1: inbox, port2: port } = new MessageChannel();
    const deadline = new BigInt64Array(new SharedArrayBuffer(8));
    const failed = STEP_NAMES.filter((name) => (results[name]?.status ?? 'ok') !== 'ok');
    const stop = new AbortController();
    const abort = (): void => stop.abort();
    const watchdog = setInterval(() => {
      const due = Number(Atomics.load(deadline, 0));
      if (due > 0 && Date.now() > due + GRACE_MS) abort();
    }, WATCH_EVERY_MS);
    signal?.addEventListener('abort', abort);
    const error = await this.#piscina
      .run({ ...work, failed, port, deadline }, { transferList: [port], signal: stop.signal })
      .catch((cause: Error) => cause);
    clearInterval(watchdog);
    signal?.removeEventListener('abort', abort);
    // Messages are read only now, so that this thread takes no core from a sample.
    const messages: WorkerMessage[] = [];
    for (let mail = receiveMessageOnPort(inbox); mail; mail = receiveMessageOnPort(inbox)) {
      messages.push(mail.message);
    }
    inbox.close();
    signal?.throwIfAborted();
    for (const message of messages) {
      if ('badSettings' in message) throw new InputError(message.badSettings);
      results[message.step] = message.result;
    }
    return stop.signal.aborted
      ? { status: 'timeout', message: 'it passed its time limit, and its worker was stopped' }
      : { status: 'crashed', message: `its worker died: ${error?.message ?? 'no cause given'}` };
  }
}

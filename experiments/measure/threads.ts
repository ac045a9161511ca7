import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import { Piscina } from 'piscina';
import { InputError } from '../../src/errors.js';
import type { StepFailure } from './record.js';

/** Steps check their own clock. One that overruns by this much has stopped doing so. */
const GRACE_MS = 2000;
const WATCH_EVERY_MS = 500;

export interface TaskOutcome<Message> {
  readonly messages: readonly Message[];
  /** What befell the first part of the task that sent no message, if there is one. */
  readonly death: StepFailure;
}

/** Worker threads that are stopped and replaced when they overrun their deadline. */
export class Threads {
  readonly #piscina: Piscina;

  constructor(count: number, filename: string) {
    this.#piscina = new Piscina({
      filename,
      minThreads: count,
      maxThreads: count,
      atomics: 'disabled',
    });
    // A worker that dies in a task rejects it, and one that dies between tasks is replaced.
    this.#piscina.on('error', () => {});
  }

  /** Sends a worker a task and a `Channel`. A message `{ badSettings }` is raised as an error. */
  async run<Message>(
    task: object,
    signal?: AbortSignal,
    filename?: string,
  ): Promise<TaskOutcome<Message>> {
    signal?.throwIfAborted();
    const { port1: inbox, port2: port } = new MessageChannel();
    const deadline = new BigInt64Array(new SharedArrayBuffer(8));
    const stop = new AbortController();
    const abort = (): void => stop.abort();
    const watchdog = setInterval(() => {
      const due = Number(Atomics.load(deadline, 0));
      if (due > 0 && Date.now() > due + GRACE_MS) abort();
    }, WATCH_EVERY_MS);
    signal?.addEventListener('abort', abort);
    const error = await this.#piscina
      .run({ ...task, port, deadline }, { filename, transferList: [port], signal: stop.signal })
      .catch((cause: Error) => cause);
    clearInterval(watchdog);
    signal?.removeEventListener('abort', abort);
    // Messages are read only now, so that this thread takes no core from a sample.
    const messages = [];
    for (let mail = receiveMessageOnPort(inbox); mail; mail = receiveMessageOnPort(inbox)) {
      messages.push(mail.message);
    }
    inbox.close();
    signal?.throwIfAborted();
    const refusal = messages.find((message) => 'badSettings' in message);
    if (refusal) throw new InputError(refusal.badSettings);
    const death: StepFailure = stop.signal.aborted
      ? { status: 'timeout', message: 'it passed its time limit, and its worker was stopped' }
      : { status: 'crashed', message: `its worker died: ${error?.message ?? 'no cause given'}` };
    return { messages, death };
  }

  close(): Promise<void> {
    return this.#piscina.destroy();
  }
}

import { type Inputs, LIMITS, type Message, PARTS, type Part } from '../messages.js';

/** The worker's bundled code, which the build puts here. */
declare const WORKER_SOURCE: string;

/** A part makes a few limited calls. A worker that is silent for longer has stopped checking. */
const PATIENCE_MS = 4 * 1000 * LIMITS.timeoutSeconds;

/** Runs the newest inputs in a worker, and ends any work on older ones. */
export class Runner {
  readonly #url = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: 'text/javascript' }));
  readonly #onMessage: (message: Message) => void;
  readonly #pending = new Set<Part>();
  #worker: Worker | undefined;
  #watchdog: number | undefined;

  constructor(onMessage: (message: Message) => void) {
    this.#onMessage = onMessage;
  }

  run(inputs: Inputs): void {
    if (this.#pending.size > 0) this.#endWorker();
    for (const part of PARTS) this.#pending.add(part);
    this.#worker ??= this.#startWorker();
    this.#worker.postMessage(inputs);
    this.#watch();
  }

  #startWorker(): Worker {
    const worker = new Worker(this.#url);
    worker.onmessage = ({ data }: MessageEvent<Message>): void => {
      if (worker === this.#worker) this.#deliver(data);
    };
    worker.onerror = ({ message }): void => this.#giveUp(`The worker failed: ${message}`);
    return worker;
  }

  #deliver(message: Message): void {
    if ('part' in message) this.#pending.delete(message.part);
    this.#watch();
    this.#onMessage(message);
  }

  #watch(): void {
    clearTimeout(this.#watchdog);
    if (this.#pending.size === 0) return;
    const failure = 'This takes too long, so the playground stopped it.';
    this.#watchdog = window.setTimeout(() => this.#giveUp(failure), PATIENCE_MS);
  }

  #giveUp(failure: string): void {
    this.#endWorker();
    for (const part of this.#pending) this.#deliver({ part, failure });
  }

  #endWorker(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
  }
}

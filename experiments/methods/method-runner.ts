import { rmSync } from 'node:fs';
import type { Config } from '../config.js';
import { roundSeconds } from '../measure/sampling.js';
import { loadSecondsAllowed } from '../measure/schedule.js';
import { makeFolder } from '../store/files.js';
import type { SharedInput } from '../workloads/prepare.js';
import { PEERS } from './peers.js';
import { HostProcess } from './processes/host-process.js';
import {
  type AnswerRequest,
  type Failure,
  type LoadRequest,
  type Outcome,
  timedOut,
} from './protocol.js';
import { isOurs, type MethodSetting } from './settings.js';

/** A graph that a method has failed to load this often in a row is not given to it again. */
const MOST_FAILED_LOADS = 2;
const CLOSING_SECONDS = 1;

/** A method in its process, which is started again after a failure that may have harmed it. */
export class MethodRunner {
  readonly #method: LoadRequest['method'];
  readonly #hostFile: string;
  readonly #scratch: string;
  #host: HostProcess | undefined;
  /** The graph and the limits that the fields below are about. */
  #subject = '';
  #loadSeconds: number | undefined;
  #failedLoads: Failure[] = [];

  constructor(method: MethodSetting, hostFile: string, scratch: string) {
    const isPeer = typeof method === 'string' && !isOurs(method);
    this.#method = isPeer
      ? { name: method, ...PEERS.get(method)?.method }
      : (method as LoadRequest['method']);
    this.#hostFile = hostFile;
    this.#scratch = scratch;
  }

  async measure(
    input: SharedInput,
    request: AnswerRequest,
    signal?: AbortSignal,
  ): Promise<Outcome> {
    const { config } = request;
    const failure = await this.#load(input as LoadRequest['input'], config, signal);
    if (failure) return failure;
    const host = this.#host as HostProcess;
    const outcome = await host.ask(
      request,
      config.harness.timeoutSeconds,
      timedOut(config),
      signal,
    );
    // A command loads its graph for each answer, which is timed with it.
    const loadsOnce = typeof this.#method === 'string' || !this.#method.command;
    return { ...(outcome as Outcome), loadSeconds: loadsOnce ? this.#loadSeconds : undefined };
  }

  async close(): Promise<void> {
    const host = this.#host;
    this.#host = undefined;
    if (host?.isAlive) {
      await host.ask({ kind: 'close' }, CLOSING_SECONDS, { status: 'timeout', message: '' });
    }
    await host?.stop();
  }

  async #load(
    input: LoadRequest['input'],
    config: Config,
    signal?: AbortSignal,
  ): Promise<Failure | undefined> {
    const { memoryMiB, timeoutSeconds } = config.harness;
    const { answers } = config.workload ?? {};
    const subject = JSON.stringify([input.graphFile, memoryMiB, timeoutSeconds, answers]);
    if (subject !== this.#subject) [this.#loadSeconds, this.#failedLoads] = [undefined, []];
    this.#subject = subject;
    if (this.#host?.isAlive && this.#loadSeconds !== undefined) return undefined;
    const last = this.#failedLoads.at(-1);
    if (last?.status === 'timeout' || this.#failedLoads.length >= MOST_FAILED_LOADS) return last;
    if (!this.#host?.isAlive || this.#host.memoryMiB !== memoryMiB) {
      await this.close();
      rmSync(this.#scratch, { recursive: true, force: true });
      makeFolder(this.#scratch);
      this.#host = new HostProcess(this.#hostFile, this.#method, config);
    }
    const seconds = loadSecondsAllowed(config);
    const outcome = await this.#host.ask(
      { kind: 'load', method: this.#method, config, input, scratchFolder: this.#scratch },
      seconds,
      { status: 'timeout', message: `it passed harness.loadTimeoutSeconds, ${seconds} s` },
      signal,
    );
    if (outcome.status === 'done') {
      [this.#loadSeconds, this.#failedLoads] = [roundSeconds(outcome.seconds), []];
      return undefined;
    }
    this.#loadSeconds = undefined;
    const failure = outcome as Failure;
    this.#failedLoads.push({ ...failure, message: `while loading, ${failure.message}` });
    return this.#failedLoads.at(-1);
  }
}

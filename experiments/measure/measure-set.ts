import type { MessagePort } from 'node:worker_threads';
import { generateQuestion } from '../../generators/test-set.js';
import { Budget } from '../../src/budget.js';
import { InputError, LimitError } from '../../src/errors.js';
import type { Config } from '../config.js';
import type { StepFailure, StepResult } from './record.js';
import { sampleStep } from './sampling.js';
import type { Inputs, Results, Step, Steps } from './step.js';
import { type StepName, timeLimitOf } from './step-names.js';

/** What the pool sends a worker. `compare --against` sends it to other commits' workers too. */
export interface SetTask {
  readonly config: Config;
  readonly set: number;
  /** The steps to measure, in order. */
  readonly steps: readonly StepName[];
  /** The steps that have failed in an earlier worker. */
  readonly failed: readonly StepName[];
  /** Gets a `WorkerMessage` as each step ends, so that a worker's death loses one step at most. */
  readonly port: MessagePort;
  /** Shared memory: the `Date.now()` at which the current run's time is up, or 0 before any. */
  readonly deadline: BigInt64Array;
}

export type WorkerMessage =
  { readonly step: StepName; readonly result: StepResult } | { readonly badSettings: string };

const STATUS_OF_LIMIT = { time: 'timeout', memory: 'out-of-memory', size: 'too-large' } as const;

/** Measures the steps of one test set, inside a worker. */
export async function measureSet(task: SetTask, steps: Steps): Promise<void> {
  try {
    const measurement = new Measurement(task, steps);
    for (const step of task.steps) {
      task.port.postMessage({ step, result: await measurement.measure(step) });
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    task.port.postMessage({ badSettings: error.message });
  }
}

class Measurement {
  readonly #task: SetTask;
  readonly #steps: Steps;
  readonly #failed: Set<StepName>;
  readonly #inputs: Record<string, unknown>;

  constructor(task: SetTask, steps: Steps) {
    const { config, set } = task;
    this.#task = task;
    this.#steps = steps;
    this.#failed = new Set([...task.failed, ...config.harness.skip]);
    this.#inputs = { config, set, question: generateQuestion(config, set) };
  }

  async measure(name: StepName): Promise<StepResult> {
    const step = this.#steps[name];
    const lacking = step.needs.find((need) => this.#failed.has(need));
    const result = lacking
      ? ({ status: 'skipped', message: `it needs the step ${lacking}` } as const)
      : await this.#attempt(name, step);
    if (result.status !== 'ok') this.#failed.add(name);
    return result;
  }

  async #attempt(name: StepName, step: Step): Promise<StepResult> {
    const peak = { kernelBytes: 0 };
    try {
      const inputs = await this.#inputsWith(step.needs);
      const newBudget = (): Budget => Object.assign(this.#startClock(name), { peak });
      const once = step.once || inputs.config.harness.timeOnce.includes(name);
      const { result, measured } = await sampleStep(step, once, inputs, newBudget);
      this.#inputs[name] = result;
      return { ...measured, peakKernelBytes: peak.kernelBytes };
    } catch (error) {
      if (error instanceof InputError) throw error;
      return { ...this.#failure(error, name), peakKernelBytes: peak.kernelBytes };
    }
  }

  /** Results that were lost with an earlier worker are made again, untimed. */
  async #inputsWith(needs: readonly (keyof Results)[]): Promise<Inputs> {
    for (const need of needs) {
      if (need in this.#inputs) continue;
      const step = this.#steps[need];
      this.#inputs[need] = await step.run(
        await this.#inputsWith(step.needs),
        this.#startClock(need),
      );
    }
    return this.#inputs as unknown as Inputs;
  }

  #startClock(step: StepName): Budget {
    const { config, deadline } = this.#task;
    const timeoutSeconds = config.harness[timeLimitOf(step)];
    const milliseconds = Math.min(Math.ceil(1000 * timeoutSeconds), Number.MAX_SAFE_INTEGER);
    Atomics.store(deadline, 0, BigInt(Date.now() + milliseconds));
    return new Budget({ timeoutSeconds, memoryBytes: config.harness.memoryMiB * 2 ** 20 });
  }

  #failure(error: unknown, step: StepName): StepFailure {
    if (!(error instanceof LimitError)) return { status: 'crashed', message: String(error) };
    const { harness } = this.#task.config;
    const messages = {
      time: `it passed harness.${timeLimitOf(step)}, ${harness[timeLimitOf(step)]} s`,
      memory: `it passed harness.memoryMiB, ${harness.memoryMiB} MiB`,
      size: error.message,
    };
    return { status: STATUS_OF_LIMIT[error.limit], message: messages[error.limit] };
  }
}

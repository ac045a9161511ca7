// The limits of a step, as a worker keeps them.
import type { MessagePort } from 'node:worker_threads';
import { Budget } from '../../src/budget.js';
import { LimitError } from '../../src/errors.js';
import type { Config } from '../config.js';
import type { StepFailure } from './record.js';
import { limitOfStep, secondsAllowed } from './schedule.js';
import type { StepName } from './step-names.js';

/** What comes with every task that a worker is sent. */
export interface Channel {
  /** Gets a message as each part ends, so that a worker's death fails one part at most. */
  readonly port: MessagePort;
  /** Shared memory: the `Date.now()` at which the current run's time is up, or 0 before any. */
  readonly deadline: BigInt64Array;
}

const STATUS_OF_LIMIT = { time: 'timeout', memory: 'out-of-memory', size: 'too-large' } as const;

/** The budget of one run of a step. The pool is told when it ends. */
export function startClock({ deadline }: Channel, config: Config, step: StepName): Budget {
  const timeoutSeconds = secondsAllowed(config, step);
  const milliseconds = Math.min(Math.ceil(1000 * timeoutSeconds), Number.MAX_SAFE_INTEGER);
  Atomics.store(deadline, 0, BigInt(Date.now() + milliseconds));
  return new Budget({ timeoutSeconds, memoryBytes: config.harness.memoryMiB * 2 ** 20 });
}

export function failureOfStep(error: unknown, config: Config, step: StepName): StepFailure {
  if (!(error instanceof LimitError)) return { status: 'crashed', message: String(error) };
  const messages = {
    time: `it passed harness.${limitOfStep(config, step)}, ${secondsAllowed(config, step)} s`,
    memory: `it passed harness.memoryMiB, ${config.harness.memoryMiB} MiB`,
    size: error.message,
  };
  return { status: STATUS_OF_LIMIT[error.limit], message: messages[error.limit] };
}

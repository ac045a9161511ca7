import { InputError, LimitError, option } from './errors.js';

/** What one call may spend. Going past either raises a `LimitError`. */
export interface Limits {
  /**
   * Bytes for automata and products, and for the graph's reverse edges if they are read. The graph
   * itself is not counted. Default: 2 GiB.
   */
  readonly memoryBytes?: number;
  /** The time that a caller spends between two pairs is not counted. Default: no limit. */
  readonly timeoutSeconds?: number;
}

export const DEFAULT_MEMORY_BYTES = 2 ** 31;

/** Reading the clock costs as much as dozens of loop steps, so it is read once in this many. */
const STEPS_PER_CLOCK_READ = 4096;

let latestDeadline = Infinity;

/** For a process with a time limit of its own: no budget runs past this `performance.now()`. */
export function endBudgetsAt(time: number): void {
  latestDeadline = time;
}

/** Limits with a running clock. Every algorithm that can blow up takes one and checks it as it goes. */
export class Budget {
  readonly memoryBytes: number;
  readonly timeoutSeconds: number;
  /** The most that a kernel has held at once, under this budget or one resumed from it. */
  peak = { kernelBytes: 0 };
  #deadline: number;
  #stepsLeft = STEPS_PER_CLOCK_READ;

  constructor({ memoryBytes = DEFAULT_MEMORY_BYTES, timeoutSeconds = Infinity }: Limits = {}) {
    this.memoryBytes = positive('memoryBytes', memoryBytes);
    this.timeoutSeconds = positive('timeoutSeconds', timeoutSeconds);
    this.#deadline = performance.now() + timeoutSeconds * 1000;
  }

  get secondsLeft(): number {
    return (Math.min(this.#deadline, latestDeadline) - performance.now()) / 1000;
  }

  /** The limits for a call that is part of `task`. */
  left(task: string): Limits {
    this.checkTime(task);
    return { memoryBytes: this.memoryBytes, timeoutSeconds: Math.max(1e-3, this.secondsLeft) };
  }

  /** Stops the clock for work that happens later: each call of the result gets the time left now. */
  suspend(): () => Budget {
    const { secondsLeft } = this;
    return () => {
      const resumed = new Budget(this);
      resumed.peak = this.peak;
      resumed.#deadline = performance.now() + secondsLeft * 1000;
      return resumed;
    };
  }

  /** Stops the clock until the result is called, with the seconds that count all the same. */
  pause(): (spentSeconds?: number) => void {
    const { secondsLeft } = this;
    return (spentSeconds = 0) => {
      this.#deadline = performance.now() + (secondsLeft - spentSeconds) * 1000;
    };
  }

  /** Accounts for `steps` of work. Cheap enough for an inner loop. `task` reads "building X". */
  tick(task: string, steps = 1): void {
    this.#stepsLeft -= steps;
    if (this.#stepsLeft > 0) return;
    this.#stepsLeft = STEPS_PER_CLOCK_READ;
    this.checkTime(task);
  }

  checkTime(task: string): void {
    if (this.secondsLeft >= 0) return;
    throw new LimitError(
      'time',
      `${task} passed the time limit of ${Number(this.timeoutSeconds.toPrecision(3))} s; raise it with ${option('timeoutSeconds')}`,
    );
  }

  /** Call before a structure grows to `bytes`. */
  checkMemory(task: string, bytes: number): void {
    if (bytes > Math.min(this.memoryBytes, ADDRESSABLE_BYTES)) throw this.memoryError(task, bytes);
  }

  memoryError(task: string, needed = 0): LimitError {
    const limit =
      this.memoryBytes < ADDRESSABLE_BYTES && needed <= ADDRESSABLE_BYTES
        ? `the memory limit of ${formatBytes(this.memoryBytes)}; raise it with ${option('memoryBytes')}`
        : `${formatBytes(ADDRESSABLE_BYTES)} of memory, the most that ${option('memoryBytes')} can give`;
    return new LimitError('memory', `${task} needs more than ${limit}`);
  }
}

function positive(name: keyof Limits, value: number): number {
  if (value > 0) return value;
  throw new InputError(`${name} must be a positive number, not ${value}`);
}

/** The kernel has 32-bit addresses. */
const ADDRESSABLE_BYTES = 2 ** 32;

export function formatBytes(bytes: number): string {
  const units = ['bytes', 'KiB', 'MiB', 'GiB', 'TiB'];
  const power = Math.min(units.length - 1, Math.floor(Math.log2(Math.max(1, bytes)) / 10));
  return `${Number((bytes / 1024 ** power).toFixed(1))} ${units[power]}`;
}

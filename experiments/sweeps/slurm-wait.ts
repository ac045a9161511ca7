import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../../src/errors.js';
import { cancel, cancelCommand, isFinal, type SlurmJob, statesOf } from './slurm.js';

const POLL_MS = { first: 250, last: 30_000, growth: 1.2 };
/** Enough, as the pauses grow, for a controller to be restarted. */
const MOST_UNANSWERED_POLLS = 25;

export interface WaitOptions {
  readonly signal?: AbortSignal;
  onNotice?(message: string): void;
  onWarning?(message: string): void;
}

/** Asks until the answer is true, ever more rarely, or until `seconds` have passed. */
export async function pollUntil(
  isDone: () => boolean | Promise<boolean>,
  signal?: AbortSignal,
  seconds = Infinity,
): Promise<void> {
  const end = Date.now() + 1000 * seconds;
  let pause = POLL_MS.first;
  while (!(await isDone()) && Date.now() < end) {
    await sleep(Math.min(pause, end - Date.now()), undefined, { signal });
    pause = Math.min(POLL_MS.last, POLL_MS.growth * pause);
  }
}

/** Gives the states in which the array's tasks ended. It cancels the array if the signal fires. */
export async function waitForArray(
  job: SlurmJob,
  onPoll: () => void,
  options: WaitOptions,
): Promise<string[]> {
  let states: string[] = [];
  let unanswered = 0;
  const hasEnded = async (): Promise<boolean> => {
    onPoll();
    try {
      states = await statesOf(job);
    } catch (error) {
      if (++unanswered <= MOST_UNANSWERED_POLLS) return false;
      throw new InputError(
        `${(error as Error).message}\nJob array ${job.id} may still be running. Run this again to go on waiting for it.`,
      );
    }
    unanswered = 0;
    return states.every(isFinal);
  };
  try {
    await pollUntil(hasEnded, options.signal);
    return states;
  } catch (error) {
    if (options.signal?.aborted) await cancelOrSay(job, options);
    throw error;
  }
}

async function cancelOrSay(job: SlurmJob, { onNotice, onWarning }: WaitOptions): Promise<void> {
  try {
    await cancel(job);
    onNotice?.(`Cancelled job array ${job.id}.`);
  } catch (error) {
    onWarning?.(
      `job array ${job.id} is not cancelled, and may still be running: ${(error as Error).message}\nCancel it with: ${cancelCommand(job)}`,
    );
  }
}

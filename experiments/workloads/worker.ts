import { InputError } from '../../src/errors.js';
import type { Config } from '../config.js';
import { type Channel, failureOfStep, startClock } from '../measure/clock.js';
import type { StepFailure } from '../measure/record.js';
import { type Prepared, prepare } from './prepare.js';

export interface PrepareTask extends Channel {
  readonly config: Config;
  readonly set: number;
  readonly folder: string;
}

export type PrepareMessage =
  | { readonly prepared: Prepared }
  | { readonly failure: StepFailure }
  | { readonly warning: string };

/** Prepares a workload inside a worker, under the limits of the step that generates a set. */
export default async function work(task: PrepareTask): Promise<void> {
  const { config, set, folder } = task;
  const post = (message: PrepareMessage): void => task.port.postMessage(message);
  try {
    const limits = startClock(task, config, 'generate').left('preparing the workload');
    post({ prepared: await prepare(config, set, folder, limits, (warning) => post({ warning })) });
  } catch (error) {
    if (error instanceof InputError) task.port.postMessage({ badSettings: error.message });
    else post({ failure: failureOfStep(error, config, 'generate') });
  }
}

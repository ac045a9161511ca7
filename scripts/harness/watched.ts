import { constants } from 'node:os';
import type { Plan } from '../../experiments/plan.js';
import type { RunOptions } from '../../experiments/run.js';
import { warn } from '../cli/run.js';
import { ProgressDisplay } from './progress.js';

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

export interface Watchers
  extends Required<Pick<RunOptions, 'signal' | 'onProgress' | 'onWarning'>> {
  onNotice(message: string): void;
}

/**
 * Runs `measure` with a display of its progress, and stops it cleanly on Ctrl-C or `kill`.
 * It then prints `advice`, sets the exit code and gives undefined.
 */
export async function watched<T>(
  plan: Plan,
  advice: string,
  measure: (watchers: Watchers) => Promise<T>,
): Promise<T | undefined> {
  const display = new ProgressDisplay(plan);
  const interrupt = new AbortController();
  const onSignal = (name: (typeof SIGNALS)[number]): void => {
    process.exitCode = 128 + constants.signals[name];
    interrupt.abort();
  };
  for (const name of SIGNALS) process.on(name, onSignal);
  try {
    return await measure({
      signal: interrupt.signal,
      onProgress: (progress) => display.show(progress),
      onWarning: warn,
      onNotice(message) {
        display.stop();
        console.error(message);
      },
    });
  } catch (error) {
    if (!interrupt.signal.aborted) throw error;
    display.stop();
    console.error(`Stopped. ${advice}`);
    return undefined;
  } finally {
    display.stop();
    for (const name of SIGNALS) process.off(name, onSignal);
  }
}

export function howToResume(out: string): string {
  return `The finished sets are kept: run this again with --out ${out} to go on.`;
}

import { existsSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { packageFile } from '../../../src/package-file.js';

/** For these, `--timeout` bounds the whole command. For an experiment it bounds each step. */
const BOUNDED = [
  'eval',
  'materialize',
  'answer',
  'rewrite',
  'contains',
  'certain',
  'inspect',
  'index',
];

/**
 * Seconds past the limit, counted from the start of the process. The work ends first, however long
 * the files took to read, so that what it found can be printed. Killing is the last resort.
 */
export const GRACE_SECONDS = { work: 0.35, printing: 0.7, life: 0.8 };

/** What the watchdog tells its child, as JSON in the first argument. */
export interface Watch {
  readonly seconds: number;
  /** When the watchdog's process started, as `performance.timeOrigin`. */
  readonly start: number;
  readonly watchdogPid: number;
}

/** A timer that is set for longer fires at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

const FORWARDED_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** The time limit of the whole command that these arguments name, if it has one. */
export function timeLimitOf([command, ...args]: readonly string[]): number | undefined {
  if (!BOUNDED.includes(command)) return undefined;
  const { values } = parseArgs({ args, options: { timeout: { type: 'string' } }, strict: false });
  const seconds = typeof values.timeout === 'string' ? Number(values.timeout) : 0;
  return seconds > 0 && 1000 * (seconds + 1) < LONGEST_TIMER_MS ? seconds : undefined;
}

export function timeLimitMessage(seconds: number): string {
  return `the command passed the time limit of ${seconds} s; raise it with --timeout`;
}

/**
 * Runs this process's command in a child, and ends as the child does, or with exit code 3 soon
 * after the limit. Only another process can promise that. A timer cannot fire during a long
 * computation or a blocked read, and Node cannot even exit while one of its threads waits on a pipe.
 */
export async function runWatched(seconds: number): Promise<void> {
  const { spawn } = await import('node:child_process');
  const args = process.argv.slice(2);
  const entry = packageFile('dist/command/watched-command.js');
  const watch: Watch = { seconds, start: performance.timeOrigin, watchdogPid: process.pid };
  const child = spawn(
    process.execPath,
    [...process.execArgv, entry, JSON.stringify(watch), ...args],
    {
      stdio: descriptorsFor(args),
    },
  );
  let isLate = false;
  const timer = setTimeout(
    () => {
      isLate = child.kill('SIGKILL');
    },
    1000 * (seconds + GRACE_SECONDS.life) - performance.now(),
  );
  for (const signal of FORWARDED_SIGNALS) process.on(signal, () => child.kill(signal));
  child.on('exit', (code, signal) => {
    clearTimeout(timer);
    process.exitCode = code ?? 3;
    if (!signal) return;
    if (isLate) console.error(`error: ${timeLimitMessage(seconds)}`);
    else process.removeAllListeners(signal).kill(process.pid, signal);
  });
}

/** The standard three, and those that the shell's `<(…)` has put among the arguments. */
function descriptorsFor(args: readonly string[]): (number | 'ignore')[] {
  const named = args.flatMap((arg) => {
    const [path, number] = /\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(arg) ?? [];
    return path && existsSync(path) ? Number(number) : [];
  });
  const length = Math.max(2, ...named) + 1;
  return Array.from({ length }, (_, fd) => (fd <= 2 || named.includes(fd) ? fd : 'ignore'));
}

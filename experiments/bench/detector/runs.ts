import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { packageFile } from '../../../src/package-file.js';
import { type Config, type ConfigChanges, loadConfig } from '../../config.js';
import { byCreation, runFoldersIn } from '../../regression/rounds.js';
import { missingJobs, type Run, readRun } from '../../store/read-run.js';

export const CONFIGS = ['default', 'regression'] as const;
export type ConfigName = (typeof CONFIGS)[number];
/** `slowed` runs are made on the quiet machine, with `slowed-worker.ts`. */
export type Condition = 'quiet' | 'busy' | 'slowed';

/** The run that is going on when its part of the time ends is dropped. */
const SECONDS = { quiet: 290, busy: 250 };
const SLOWED_RUNS = 2;
const QUICK: ConfigChanges = {
  sets: 2,
  views: { count: 6 },
  viewgraph: { nodes: 150 },
  harness: { warmupSeconds: 0, samples: 2, skip: ['bByPairs', 'certain'] },
};

/** The finished runs of one kind in a folder that `makeRuns` filled, oldest first. */
export function keptRuns(folder: string, name: ConfigName, condition: Condition): Run[] {
  return runFoldersIn(join(folder, `${name}-${condition}`))
    .map(readRun)
    .filter((run) => missingJobs(run).length === 0)
    .sort(byCreation);
}

/**
 * First the configs take turns, alone on the machine. Then both run at once, each on every core, so
 * that each is the other's load and no time is spent on a load that measures nothing.
 */
export async function makeRuns(folder: string, quick: boolean): Promise<void> {
  const rounds = quick ? 2 : Infinity;
  const make = (name: ConfigName, condition: Condition, end: number): Promise<void> => {
    const out = join(folder, `${name}-${condition}`, String(Date.now()));
    return makeRun(configOf(name, quick), out, condition === 'slowed', end);
  };
  const quietEnd = Date.now() + 1000 * SECONDS.quiet;
  for (let round = 0; round < rounds && Date.now() < quietEnd; round++) {
    for (const name of CONFIGS) await make(name, 'quiet', quietEnd);
    if (round < (quick ? 1 : SLOWED_RUNS)) await make('regression', 'slowed', quietEnd);
  }
  const busyEnd = Date.now() + 1000 * SECONDS.busy;
  await Promise.all(
    CONFIGS.map(async (name) => {
      for (let round = 0; round < rounds && Date.now() < busyEnd; round++) {
        await make(name, 'busy', busyEnd);
      }
    }),
  );
}

/** The default config gets 10 sets, as few as anyone would compare, and so the hardest case. */
function configOf(name: ConfigName, quick: boolean): Config {
  if (quick) return loadConfig(undefined, QUICK);
  if (name === 'default') return loadConfig(undefined, { sets: 10 });
  return loadConfig(packageFile('experiments/configs/regression.yaml'));
}

async function makeRun(config: Config, out: string, isSlowed: boolean, end: number): Promise<void> {
  const timeout = end - Date.now();
  if (timeout <= 0) return;
  const beside = (name: string): string => packageFile(`dist/experiments/bench/detector/${name}`);
  const task = { config, out, workerFile: isSlowed ? beside('slowed-worker.js') : undefined };
  const child = spawn(process.execPath, [beside('one-run.js'), JSON.stringify(task)], {
    stdio: ['ignore', 'ignore', 'inherit'],
    timeout,
  });
  const [code, signal] = await once(child, 'close');
  if (child.killed) rmSync(out, { recursive: true, force: true });
  else if (code !== 0) throw new Error(`the run in ${out} ended with ${code ?? signal}`);
}

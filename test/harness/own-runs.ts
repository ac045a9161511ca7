import { readFileSync } from 'node:fs';
import { runExperiment } from '../../experiments/run.js';
import { loadPlan } from '../../experiments/sweeps/sweep-file.js';

/** Every step and method runs once. */
export const ONCE = { singleSampleSeconds: 0 };

/** Measures a config in a workspace, and draws nothing. */
export async function measure({ write, path }, config, { out = 'run', shard = undefined } = {}) {
  const warnings = [];
  const onWarning = (message) => warnings.push(message);
  const plan = loadPlan(write('c.json', JSON.stringify(config)), { onWarning });
  const run = await runExperiment({ ...plan, shard }, { out: path(out), workers: 1, onWarning });
  return { ...run, warnings };
}

/** One method's result on each set. */
export function cellsOf({ records }, method) {
  return records.map(({ methods }) => methods.find(({ name }) => name === method));
}

/** A zombie is not: nothing may reap orphans in a container. */
export function isRunning(pid) {
  try {
    return !/\) [ZX] /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

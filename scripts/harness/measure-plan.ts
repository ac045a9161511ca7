import type { Command } from 'commander';
import { checkPlan } from '../../experiments/check-plan.js';
import { usableCores } from '../../experiments/measure/cores.js';
import type { Plan } from '../../experiments/plan.js';
import { loadVega } from '../../experiments/reports/chart.js';
import { runExperiment } from '../../experiments/run.js';
import { newFolder } from '../../experiments/store/files.js';
import { positiveInteger } from '../cli/values.js';
import { conclude } from './conclude.js';
import { howToResume, watched } from './watched.js';

export interface RunFlags {
  readonly out?: string;
  readonly workers?: number;
}

export function addRunFlags(command: Command): Command {
  return command
    .option('--out <dir>', 'the folder to write or resume (default: a new one in results/runs)')
    .option('--workers <n>', 'sets measured at once (default: one for each core)', positiveInteger);
}

/** Measures a plan with a display of its progress, and draws what it found. */
export async function measurePlan(plan: Plan, flags: RunFlags): Promise<void> {
  checkPlan(plan);
  const { out = newFolder('results/runs'), workers } = flags;
  const cores = usableCores();
  const run = await watched(plan, howToResume(out), (watchers) =>
    runExperiment(plan, {
      ...watchers,
      out,
      workers,
      onProgress(progress) {
        watchers.onProgress(progress);
        // A core is idle from here on. If loading fails, drawing reports it. Loading would keep
        // this thread from holding methods to their limits, so it waits where there are any.
        const isPaper = !plan.config.workload && !plan.config.methods;
        if (isPaper && progress.total - progress.done < cores) loadVega().catch(() => {});
      },
    }),
  );
  if (run) await conclude(run);
}

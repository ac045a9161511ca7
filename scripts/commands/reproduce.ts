import { availableParallelism } from 'node:os';
import type { Command } from 'commander';
import { loadVega } from '../../experiments/reports/chart.js';
import { runExperiment } from '../../experiments/run.js';
import { newFolder } from '../../experiments/store/files.js';
import { addExamples } from '../cli/run.js';
import { positiveInteger } from '../cli/values.js';
import { conclude } from '../harness/conclude.js';
import { addHarnessFlags, type ConfigFlags, readConfig } from '../harness/config-flags.js';
import { howToResume, watched } from '../harness/watched.js';

interface Flags extends ConfigFlags {
  readonly out?: string;
  readonly workers?: number;
}

export function define(command: Command): void {
  command
    .description("Run the paper's experiment and draw its Figure 6 and Figure 7.")
    .option('--out <dir>', 'the folder to write or resume (default: a new one in results/runs)')
    .option('--workers <n>', 'sets measured at once (default: one for each core)', positiveInteger);
  addHarnessFlags(command);
  addExamples(command, 'reproduce', 'reproduce --sets 10 --seed 7 --c-budget none --out trial');
  command.action(async (flags: Flags) => {
    const plan = { config: readConfig(flags) };
    const { out = newFolder('results/runs'), workers } = flags;
    const run = await watched(plan, howToResume(out), (watchers) =>
      runExperiment(plan, {
        ...watchers,
        out,
        workers,
        onProgress(progress) {
          watchers.onProgress(progress);
          // A core is idle from here on. If loading fails, drawing reports it.
          if (progress.total - progress.done < availableParallelism()) loadVega().catch(() => {});
        },
      }),
    );
    if (run) await conclude(run);
  });
}

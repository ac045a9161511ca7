import type { Command } from 'commander';
import { hasPaperSteps } from '../../experiments/measure/schedule.js';
import { type Run, readRun } from '../../experiments/store/read-run.js';
import { InputError } from '../../src/errors.js';
import { addExamples } from '../cli/run.js';
import { positiveInteger } from '../cli/values.js';
import { conclude } from '../harness/conclude.js';

type Budget = number | 'none';

export function define(command: Command): void {
  command
    .description("Draw a run's tables, figures and page again from its records.")
    .argument('<dir>', 'the folder of a run or a sweep')
    .option(
      '--c-budget <n|none>',
      "draw a C with more states as N/P (default: the run's own budget)",
      (text): Budget => (text === 'none' ? text : positiveInteger(text)),
    )
    .action((folder: string, { cBudget }: { cBudget?: Budget }) => {
      const run = readRun(folder);
      return conclude(cBudget === undefined ? run : underBudget(run, cBudget));
    });
  addExamples(command, 'report results/reference', 'report my-run --c-budget 1000');
}

/** The budget changes how a run is drawn and nothing that was measured, so the manifest stays. */
function underBudget(run: Run, budget: Budget): Run {
  const { config, sweep } = run.manifest;
  if (!hasPaperSteps(config)) {
    throw new InputError(`--c-budget is for the paper's experiment, and ${run.folder} is not one`);
  }
  if (sweep?.points.some(({ settings }) => 'harness.cBudget' in settings)) {
    throw new InputError(`--c-budget cannot apply: harness.cBudget is an axis of ${run.folder}`);
  }
  const harness = { ...config.harness, cBudget: budget === 'none' ? null : budget };
  return { ...run, manifest: { ...run.manifest, config: { ...config, harness } } };
}

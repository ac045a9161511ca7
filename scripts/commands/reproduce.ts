import type { Command } from 'commander';
import { addExamples } from '../cli/run.js';
import { addHarnessFlags, type ConfigFlags, readConfig } from '../harness/config-flags.js';
import { addRunFlags, measurePlan, type RunFlags } from '../harness/measure-plan.js';

export function define(command: Command): void {
  command.description("Run the paper's experiment and draw its Figure 6 and Figure 7.");
  addHarnessFlags(addRunFlags(command));
  addExamples(command, 'reproduce', 'reproduce --sets 10 --seed 7 --c-budget none --out trial');
  command.action((flags: ConfigFlags & RunFlags) =>
    measurePlan({ config: readConfig(flags) }, flags),
  );
}

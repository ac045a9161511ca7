import type { Command } from 'commander';
import { readRun } from '../../experiments/store/read-run.js';
import { addExamples } from '../cli/run.js';
import { conclude } from '../harness/conclude.js';

export function define(command: Command): void {
  command
    .description("Draw a run's tables, figures and page again from its records.")
    .argument('<dir>', 'the folder of a run or a sweep')
    .action((folder: string) => conclude(readRun(folder)));
  addExamples(command, 'report results/reference');
}

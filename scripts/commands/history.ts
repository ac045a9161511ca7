import { dirname } from 'node:path';
import { type Command, Option } from 'commander';
import type { CompareOptions } from '../../experiments/regression/comparison.js';
import { EXPORTS } from '../../experiments/regression/history/exports.js';
import { comparableRuns, historyOf } from '../../experiments/regression/history/history.js';
import { historyPage } from '../../experiments/regression/history/history-page.js';
import { historyTable } from '../../experiments/regression/history/history-text.js';
import { tableAsText } from '../../experiments/reports/table.js';
import { makeFolder, writeWhole } from '../../experiments/store/files.js';
import { addExamples, warn } from '../cli/run.js';
import { addThresholdFlags } from '../harness/threshold-flag.js';

interface Flags extends CompareOptions {
  readonly out: string;
  readonly export?: keyof typeof EXPORTS;
}

export function define(command: Command): void {
  const exporting = new Option(
    '--export <tool>',
    "print the last run as that tool's JSON, and draw nothing",
  );
  command
    .description('Chart the stored runs by commit, and find steps and drift in their times.')
    .argument('[dir...]', 'runs, or folders of runs', ['results/runs'])
    .option('--out <file>', 'the page to write', 'results/history.html')
    .addOption(exporting.choices(Object.keys(EXPORTS)));
  addThresholdFlags(command);
  addExamples(command, 'history', 'history results/runs --export bencher > bencher.json');
  command.action(async (folders: string[], flags: Flags) => {
    const runs = comparableRuns(folders, warn);
    if (flags.export) {
      console.log(JSON.stringify(EXPORTS[flags.export](runs[runs.length - 1]), null, 2));
      return;
    }
    const history = historyOf(runs, flags);
    makeFolder(dirname(flags.out));
    writeWhole(flags.out, await historyPage(history));
    console.log(`${tableAsText(historyTable(history))}\nOpen ${flags.out}`);
  });
}

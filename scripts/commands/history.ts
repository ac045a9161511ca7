import { dirname } from 'node:path';
import { type Command, Option } from 'commander';
import { DEFAULT_THRESHOLD } from '../../experiments/regression/compare.js';
import { EXPORTS } from '../../experiments/regression/exports.js';
import { historyOf } from '../../experiments/regression/history.js';
import { historyPage, historyTable } from '../../experiments/regression/history-page.js';
import { tableAsText } from '../../experiments/reports/table.js';
import { makeFolder, writeWhole } from '../../experiments/store/files.js';
import { addExamples, warn } from '../cli/run.js';
import { addThresholdFlag } from '../harness/threshold-flag.js';

interface Flags {
  readonly out: string;
  readonly threshold?: number;
  readonly export?: keyof typeof EXPORTS;
}

export function define(command: Command): void {
  const exporting = new Option(
    '--export <tool>',
    "print the last run as that tool's JSON, and draw nothing",
  );
  command
    .description('Chart the stored runs by commit, and mark where a step changed.')
    .argument('[dir...]', 'runs, or folders of runs', ['results/runs'])
    .option('--out <file>', 'the page to write', 'results/history.html')
    .addOption(exporting.choices(Object.keys(EXPORTS)));
  addThresholdFlag(command);
  addExamples(command, 'history', 'history results/runs --export bencher > bencher.json');
  command.action(async (folders: string[], flags: Flags) => {
    const history = historyOf(folders, flags.threshold ?? DEFAULT_THRESHOLD, warn);
    if (flags.export) {
      console.log(JSON.stringify(EXPORTS[flags.export](history[history.length - 1].run), null, 2));
      return;
    }
    makeFolder(dirname(flags.out));
    writeWhole(flags.out, await historyPage(history));
    console.log(`${tableAsText(historyTable(history))}\nOpen ${flags.out}`);
  });
}

import { mkdtempSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { sum } from 'simple-statistics';
import { commandFile } from '../../src/package-file.js';
import { COLUMNS, valuesOf } from '../reports/columns.js';
import { readRun } from '../store/read-run.js';
import { defaultSets } from './default-sets.js';
import { timeProgram } from './programs.js';
import { type Contender, race, type Suite, speedUp } from './suite.js';

export const suite: Suite = {
  title: 'The harness: reproduce, from the start of its process to its last file',
  async *run(context) {
    if (availableParallelism() < 2) {
      yield { what: 'two workers against one', skipped: 'this machine has one core' };
      return;
    }
    const configFile = join(context.scratch, 'config.json');
    writeFileSync(configFile, JSON.stringify(defaultSets(context).config));
    let generating = 0;
    const reproduce =
      (workers: number): Contender =>
      () => {
        const out = mkdtempSync(join(context.scratch, 'run-'));
        const flags = ['--config', configFile, '--out', out, '--workers', String(workers)];
        const { seconds } = timeProgram(process.execPath, [commandFile(), 'reproduce', ...flags]);
        const { records } = readRun(out);
        generating = sum(valuesOf(records, COLUMNS.generate_seconds)) / workers;
        return { result: records.map(COLUMNS.answers_digest).join(), seconds };
      };
    const seconds = await race('reproduce', { one: reproduce(1), two: reproduce(2) }, 1);
    yield { what: 'a default run on two workers', value: seconds.two, unit: 's' };
    yield speedUp('two workers against one', seconds, ['two', 'one'], 1.7);
    yield {
      what: 'generating the sets, as a share of that run',
      value: (100 * generating) / seconds.two,
      unit: '%',
      atMost: 33.3,
    };
  },
};

import { writeFileSync } from 'node:fs';
import { Command } from 'commander';
import { refreshedPages } from '../experiments/findings/pages.js';
import { StoredResults } from '../experiments/findings/stored.js';
import { readRun } from '../experiments/store/read-run.js';
import { packageFile } from '../src/package-file.js';
import { EXIT, runProgram } from './cli/run.js';

const stored = new StoredResults();

await runProgram(new Command('npm run findings --'), (program) => {
  program.description("Keep the docs' figures equal to the records under results/.");
  program
    .command('refresh', { isDefault: true })
    .description('write every marked figure and table again from the records')
    .action(refresh);
  program
    .command('keep <name> <dir>')
    .description("store a run's records under a name that markers can use, and refresh")
    .action((name: string, folder: string) => {
      stored.keep(name, readRun(folder));
      return refresh();
    });
});

async function refresh(): Promise<void> {
  for (const { name, before, after, missing } of refreshedPages(stored)) {
    if (after !== before) writeFileSync(packageFile(name), after);
    if (after !== before) console.log(`Refreshed ${name}`);
    for (const line of new Set(missing)) console.error(`error: ${name}: ${line}`);
    if (missing.length > 0) process.exitCode = EXIT.negativeVerdict;
  }
}

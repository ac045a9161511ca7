import { dirname, join, resolve } from 'node:path';
import { Argument, Command } from 'commander';
import { refreshedFiles } from '../experiments/findings/pages.js';
import { PARTS, planOfPart } from '../experiments/findings/parts.js';
import { StoredResults } from '../experiments/findings/stored.js';
import { duration } from '../experiments/reports/numbers.js';
import { writeReports } from '../experiments/reports/write-reports.js';
import { runExperiment } from '../experiments/run.js';
import { makeFolder, newFolder, writeWhole } from '../experiments/store/files.js';
import { type Run, readRun } from '../experiments/store/read-run.js';
import { InputError } from '../src/errors.js';
import { packageFile } from '../src/package-file.js';
import { EXIT, runProgram, warn } from './cli/run.js';
import { addRunFlags, type RunFlags } from './harness/measure-plan.js';
import { howToResume, watched } from './harness/watched.js';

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
    .action(async (name: string, folder: string) => {
      await keep(name, readRun(folder));
      await refresh();
    });
  addRunFlags(program.command('measure'))
    .description('measure the reference run and the shipped sweeps again, keep them, and refresh')
    .addArgument(new Argument('[part...]', 'by default all').choices(Object.keys(PARTS)))
    .option('--queries <file>', 'the log of queries that the part wikidata needs')
    .action(measure);
});

async function refresh(): Promise<void> {
  for (const { name, before, after, missing } of await refreshedFiles()) {
    if (after !== before) {
      makeFolder(dirname(packageFile(name)));
      writeWhole(packageFile(name), after);
      console.log(`Refreshed ${name}`);
    }
    for (const line of new Set(missing)) console.error(`error: ${name}: ${line}`);
    if (missing.length > 0) process.exitCode = EXIT.negativeVerdict;
  }
}

/** A run that is kept as a whole folder is kept with its page and figures. */
async function keep(name: string, run: Run): Promise<void> {
  const whole = stored.keep(name, run);
  if (whole) await writeReports(whole);
}

async function measure(asked: string[], flags: RunFlags & { queries?: string }): Promise<void> {
  const log = flags.queries && resolve(flags.queries);
  const names = (asked.length > 0 ? asked : Object.keys(PARTS)).filter((name) => {
    if (log || !PARTS[name].needsLog) return true;
    if (asked.length > 0) throw new InputError(`${name} needs --queries`);
    warn(`${name} is left as it is: it needs --queries`);
    return false;
  });
  const plans = names.map((name) => planOfPart(name, log));
  const { out = newFolder('results/runs', 'findings_') } = flags;
  console.log(`Measuring into ${out}`);
  for (const [at, name] of names.entries()) {
    const workers = PARTS[name].workers ?? flags.workers;
    const start = performance.now();
    const run = await watched(plans[at], howToResume(out), (watchers) =>
      runExperiment(plans[at], { ...watchers, out: join(out, name), workers }),
    );
    if (!run) return;
    await keep(name, run);
    console.log(`Kept ${name}, after ${duration((performance.now() - start) / 1000)}`);
  }
  await refresh();
}

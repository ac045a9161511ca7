import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { Argument, Command } from 'commander';
import { findingAsText, meetsTarget } from '../experiments/bench/finding-text.js';
import { Disagreement, type Finding, type Suite } from '../experiments/bench/suite.js';
import { describeEnvironment } from '../experiments/reports/run-notes.js';
import { currentEnvironment } from '../experiments/store/environment.js';
import { EXIT, runProgram } from './cli/run.js';

/** Each is a file in experiments/bench. */
const BY_DEFAULT = [
  ...['subsets', 'evaluation', 'fixed-ends', 'reachability', 'methods', 'growth', 'harness'],
  ...['queries', 'auto', 'loading', 'rewriting', 'constraints', 'limits', 'certain'],
];
const ON_REQUEST = ['scale', 'detector'];

interface Flags {
  readonly data?: string;
  readonly json?: boolean;
  readonly keep?: string;
  readonly quick?: boolean;
}

await runProgram(new Command('npm run bench --'), (program) => {
  const suites = new Argument(
    '[suite...]',
    `which to run; by default all but ${ON_REQUEST.join(' and ')}`,
  );
  program
    .description('Time lav-rpq and its peers on the same work, and check that their results agree.')
    .addArgument(suites.choices([...BY_DEFAULT, ...ON_REQUEST]))
    .option(
      '--data <dir>',
      'the folder with wn18rr.tsv, openflights-routes.csv and wikidata-paths.txt',
    )
    .option('--json', 'print the findings as JSON, and the lines on standard error')
    .option('--keep <dir>', "keep each suite's files in a folder under this one")
    .option('--quick', 'tiny workloads: checks that everything runs and agrees, and no more')
    .addHelpText('after', '\nExample:\n  npm run bench -- subsets evaluation --data graphs')
    .action(async (names: string[], flags: Flags) => {
      try {
        await bench(names.length > 0 ? names : BY_DEFAULT, flags);
      } catch (error) {
        if (!(error instanceof Disagreement)) throw error;
        console.error(`error: the results disagree. ${error.message}`);
        process.exitCode = EXIT.negativeVerdict;
      }
    });
});

async function bench(names: string[], { data, json, keep, quick = false }: Flags): Promise<void> {
  const print = json ? console.error : console.log;
  const environment = currentEnvironment(1);
  const findings: (Finding & { suite: string; met?: boolean })[] = [];
  print(describeEnvironment(environment));
  if (quick) print('The workloads are tiny, so the figures mean nothing.');
  for (const name of names) {
    const { suite }: { suite: Suite } = await import(`../experiments/bench/${name}.js`);
    const scratch = keep ? resolve(keep, name) : mkdtempSync(join(tmpdir(), 'lav-rpq-bench-'));
    mkdirSync(scratch, { recursive: true });
    print(`\n${suite.title}`);
    try {
      for await (const finding of suite.run({ dataFolder: data, scratch, quick })) {
        print(findingAsText(finding));
        findings.push({
          suite: name,
          ...finding,
          met: 'skipped' in finding ? undefined : meetsTarget(finding),
        });
      }
    } finally {
      if (!keep) rmSync(scratch, { recursive: true, force: true });
    }
  }
  const judged = findings.filter(({ met }) => met !== undefined);
  print(`\n${judged.filter(({ met }) => met).length} of ${judged.length} targets are met.`);
  if (json) console.log(JSON.stringify({ environment, quick, findings }, null, 2));
}

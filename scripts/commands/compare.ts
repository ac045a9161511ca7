import { type Command, Option } from 'commander';
import { runAgainst } from '../../experiments/regression/against.js';
import { type Comparison, compareRuns } from '../../experiments/regression/compare.js';
import {
  comparisonAsMarkdown,
  comparisonAsText,
} from '../../experiments/regression/comparison-text.js';
import { type Run, readRun } from '../../experiments/store/read-run.js';
import { InputError } from '../../src/errors.js';
import { addExamples, EXIT, warn } from '../cli/run.js';
import { addHarnessFlags, type ConfigFlags, readConfig } from '../harness/config-flags.js';
import { addThresholdFlag } from '../harness/threshold-flag.js';
import { watched } from '../harness/watched.js';

const FORMATS = {
  table: comparisonAsText,
  markdown: comparisonAsMarkdown,
  json: (comparison: Comparison): string => `${JSON.stringify(comparison, null, 2)}\n`,
};

interface Flags extends ConfigFlags {
  readonly format: keyof typeof FORMATS;
  readonly threshold?: number;
  readonly times: boolean;
  readonly against?: string;
  readonly out?: string;
}

const ONLY_WITH_AGAINST = 'With --against:';

export function define(command: Command): void {
  command
    .description('Find regressions between two runs, or between a commit and the checkout.')
    .argument('[base-dir]', 'the run to compare with')
    .argument('[new-dir]', 'the run to judge')
    .addOption(
      new Option('--format <format>', 'how to print')
        .choices(Object.keys(FORMATS))
        .default('table'),
    )
    .addOption(new Option('--json', 'the same as --format json').implies({ format: 'json' }))
    .option('--no-times', 'compare only digests, counters and statuses');
  addThresholdFlag(command)
    .option('--against <git-ref>', 'measure that commit and the checkout in turns')
    .optionsGroup(ONLY_WITH_AGAINST)
    .option('--out <dir>', 'keep the two runs in DIR/base and DIR/new');
  addHarnessFlags(command);
  addExamples(command, 'compare before after', 'compare --against HEAD~1 --format markdown');
  command.action(async (_base, _new, flags: Flags) => {
    const runs =
      flags.against === undefined
        ? storedRuns(command)
        : await freshRuns(command, flags.against, flags);
    if (!runs) return;
    const comparison = compareRuns(runs[0], runs[1], flags);
    for (const line of comparison.warnings) warn(line);
    if (comparison.regressed) process.exitCode = EXIT.negativeVerdict;
    process.stdout.write(FORMATS[flags.format](comparison));
  });
}

function storedRuns(command: Command): Run[] {
  if (command.args.length !== 2) throw new InputError('give two run folders, or --against GIT_REF');
  const stray = command.options.find(
    (option) =>
      option.helpGroupHeading === ONLY_WITH_AGAINST && option.attributeName() in command.opts(),
  );
  if (stray) throw new InputError(`${stray.long} has a meaning only with --against`);
  return command.args.map(readRun);
}

function freshRuns(command: Command, ref: string, flags: Flags): Promise<Run[] | undefined> {
  if (command.args.length > 0) throw new InputError('give two run folders or --against, not both');
  const config = readConfig(flags);
  return watched({ config }, 'Nothing was compared.', (watchers) =>
    runAgainst(ref, config, { ...watchers, out: flags.out }),
  );
}

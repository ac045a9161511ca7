import { type Command, Option } from 'commander';
import { DEFAULT_ROUNDS, runAgainst } from '../../experiments/regression/against/against.js';
import { compareRounds } from '../../experiments/regression/compare.js';
import type {
  CompareOptions,
  DetailedComparison,
} from '../../experiments/regression/comparison.js';
import {
  comparisonAsMarkdown,
  comparisonAsText,
} from '../../experiments/regression/comparison-text.js';
import { type Rounds, readRounds } from '../../experiments/regression/rounds.js';
import { InputError } from '../../src/errors.js';
import { addExamples, EXIT, warn } from '../cli/run.js';
import { positiveInteger } from '../cli/values.js';
import { addHarnessFlags, type ConfigFlags, readConfig } from '../harness/config-flags.js';
import { addThresholdFlags } from '../harness/threshold-flag.js';
import { watched } from '../harness/watched.js';

const FORMATS = {
  table: comparisonAsText,
  markdown: comparisonAsMarkdown,
  json: (comparison: DetailedComparison): string => `${JSON.stringify(comparison, null, 2)}\n`,
};

interface Flags extends ConfigFlags, CompareOptions {
  readonly format: keyof typeof FORMATS;
  readonly strict?: boolean;
  readonly against?: string;
  readonly out?: string;
  readonly rounds?: number;
  readonly build?: string;
}

const ONLY_WITH_AGAINST = 'With --against:';

export function define(command: Command): void {
  command
    .description('Find regressions between two runs, or between a commit and the checkout.')
    .argument('[base-dir]', 'the run to compare with, or a folder of runs of one version')
    .argument('[new-dir]', 'the run to judge, or such a folder')
    .addOption(
      new Option('--format <format>', 'how to print')
        .choices(Object.keys(FORMATS))
        .default('table'),
    )
    .addOption(new Option('--json', 'the same as --format json').implies({ format: 'json' }))
    .option('--no-times', 'compare only what has no noise, such as digests and counters')
    .option('--strict', 'exit with 3, and not 0, if the result is inconclusive');
  addThresholdFlags(command)
    .option('--against <git-ref>', 'measure that commit and the checkout in turns')
    .optionsGroup(ONLY_WITH_AGAINST)
    .option('--out <dir>', 'keep the two runs in DIR/base and DIR/new')
    .option(
      '--rounds <n>',
      `measure a suspect up to N times (default: ${DEFAULT_ROUNDS})`,
      positiveInteger,
    )
    .option('--build <command>', 'builds your own method; it is run at the top of each side');
  addHarnessFlags(command);
  addExamples(command, 'compare before after', 'compare --against HEAD~1 --format markdown');
  command.action(async (_base, _new, flags: Flags) => {
    const runs =
      flags.against === undefined
        ? storedRuns(command)
        : await freshRuns(command, flags.against, flags);
    if (!runs) return;
    const comparison = compareRounds(runs[0], runs[1], flags);
    for (const line of comparison.warnings) warn(line);
    if (comparison.regressed) process.exitCode = EXIT.negativeVerdict;
    else if (flags.strict && comparison.verdict === 'inconclusive') process.exitCode = EXIT.limit;
    process.stdout.write(FORMATS[flags.format](comparison));
  });
}

function storedRuns(command: Command): Rounds[] {
  if (command.args.length !== 2) throw new InputError('give two run folders, or --against GIT_REF');
  const stray = command.options.find(
    (option) =>
      option.helpGroupHeading === ONLY_WITH_AGAINST && option.attributeName() in command.opts(),
  );
  if (stray) throw new InputError(`${stray.long} has a meaning only with --against`);
  return command.args.map(readRounds);
}

function freshRuns(command: Command, ref: string, flags: Flags): Promise<Rounds[] | undefined> {
  if (command.args.length > 0) throw new InputError('give two run folders or --against, not both');
  const config = readConfig(flags);
  return watched({ config }, 'Nothing was compared.', (watchers) =>
    runAgainst(ref, config, { ...flags, ...watchers }),
  );
}

import { type Command, InvalidArgumentError } from 'commander';
import { type Config, type ConfigChanges, loadConfig } from '../../experiments/config.js';
import { byteSize, positiveInteger, positiveNumber } from '../cli/values.js';

export interface ConfigFlags {
  readonly config?: string;
  readonly seed?: number | string;
  readonly views?: number;
  readonly nodes?: number;
  readonly memory?: number;
  readonly sets?: number;
  readonly timeout?: number;
  readonly cBudget?: number | 'none';
}

/** The flags that decide what a test set holds. */
export function addGeneratorFlags(command: Command): Command {
  return command
    .option('--config <file>', 'YAML or JSON with the settings to change; flags override it')
    .option('--seed <seed>', 'a number or text (default: 1)', seed)
    .option('--views <n>', 'views in a set (default: 40)', positiveInteger)
    .option('--nodes <n>', 'a viewgraph has more nodes than this (default: 10000)', positiveInteger)
    .option(
      '--memory <size>',
      "memory for one step's automata and products (default: 1G)",
      byteSize,
    );
}

export function addHarnessFlags(command: Command): Command {
  return addGeneratorFlags(command)
    .option('--sets <n>', 'test sets (default: 50)', positiveInteger)
    .option('--timeout <seconds>', 'time allowed for building C (default: 30)', positiveNumber)
    .option('--c-budget <n|none>', 'a C with more states is N/P (default: 8400)', (text) =>
      text === 'none' ? text : positiveInteger(text),
    );
}

export function readConfig(flags: ConfigFlags): Config {
  return loadConfig(flags.config, changesOf(flags));
}

export function changesOf(flags: ConfigFlags): ConfigChanges {
  return {
    seed: flags.seed,
    sets: flags.sets,
    views: { count: flags.views },
    viewgraph: { nodes: flags.nodes },
    harness: {
      timeoutSeconds: flags.timeout,
      memoryMiB: flags.memory && flags.memory / 2 ** 20,
      cBudget: flags.cBudget === 'none' ? null : flags.cBudget,
    },
  };
}

/** `--seed 7` is the number 7, as `seed: 7` is in a config file. */
function seed(text: string): number | string {
  if (text === '') throw new InvalidArgumentError('Give a number or some text.');
  return Number.isSafeInteger(Number(text)) && String(Number(text)) === text ? Number(text) : text;
}

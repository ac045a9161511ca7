import { type Command, InvalidArgumentError } from 'commander';

/** Adds `--threshold` and `--memory-threshold`, each given in percent and read as a share. */
export function addThresholdFlags(command: Command): Command {
  return command
    .option('--threshold <percent>', 'a slowdown counts only past this (default: 10)', share)
    .option('--memory-threshold <percent>', 'the same for peak memory (default: 25)', share);
}

function share(text: string): number {
  if (!/^\d+(\.\d+)?%?$/.test(text))
    throw new InvalidArgumentError('Give a percentage, such as 10.');
  return Number.parseFloat(text) / 100;
}

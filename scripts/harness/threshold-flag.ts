import { type Command, InvalidArgumentError } from 'commander';

/** Adds `--threshold`, given in percent and read as a share. */
export function addThresholdFlag(command: Command): Command {
  const description = 'a slowdown counts only past this percentage (default: 10)';
  return command.option('--threshold <percent>', description, (text) => {
    if (!/^\d+(\.\d+)?%?$/.test(text))
      throw new InvalidArgumentError('Give a percentage, such as 10.');
    return Number.parseFloat(text) / 100;
  });
}

import type { Command, Option } from 'commander';
import { InputError } from '../../src/errors.js';

/**
 * Makes a command, and those under it, refuse a flag whose second value would drop its first.
 *
 * A flag adds up if its parser takes the earlier value too. A number or one of a few choices may
 * still be overridden, as a script does with its defaults: no file or node is lost by that.
 */
export function refuseRepeatedFlags(command: Command): void {
  for (const below of command.commands) refuseRepeatedFlags(below);
  for (const option of command.options) {
    if (!takesOneValue(option)) continue;
    let first: string | undefined;
    command.on(`option:${option.name()}`, (text: string) => {
      first ??= text;
      if (text === first || isSetting(option, command.getOptionValue(option.attributeName())))
        return;
      const both = `${JSON.stringify(first)} and ${JSON.stringify(text)}`;
      throw new InputError(`${option.long} is given twice, as ${both}; it takes one value`);
    });
  }
}

function takesOneValue({ required, variadic, parseArg }: Option): boolean {
  return required && !variadic && (parseArg?.length ?? 0) < 2;
}

function isSetting({ argChoices, flags }: Option, value: unknown): boolean {
  return (
    argChoices !== undefined ||
    typeof value === 'number' ||
    /<(?:n|k|n\|none|seed|size|seconds|limit|percent|character|name)>$/.test(flags)
  );
}

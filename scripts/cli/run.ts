import { type Command, CommanderError } from 'commander';
import { InputError, LimitError } from '../../src/errors.js';

export const EXIT = { done: 0, negativeVerdict: 1, badInput: 2, limit: 3 } as const;

/** Defines and runs a program, turning every error into a message and an exit code. */
export async function runProgram(
  program: Command,
  define: (program: Command) => Promise<void> | void,
): Promise<void> {
  try {
    await define(program.exitOverride());
    await program.parseAsync();
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.badInput;
      return;
    }
    if (!(error instanceof InputError || error instanceof LimitError)) throw error;
    console.error(`error: ${error.message}`);
    process.exitCode = error instanceof LimitError ? EXIT.limit : EXIT.badInput;
  }
}

export function warn(message: string): void {
  console.error(`warning: ${message}`);
}

/** Ends a command's help with examples. */
export function addExamples(command: Command, ...examples: string[]): Command {
  const lines = examples.map((example) => `  lav-rpq ${example}`).join('\n');
  return command.addHelpText('after', `\nExample${examples.length > 1 ? 's' : ''}:\n${lines}`);
}

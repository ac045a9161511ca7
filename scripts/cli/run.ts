import { type Command, CommanderError } from 'commander';
import { InputError, LimitError } from '../../src/errors.js';
import { isSystemError, systemCause } from '../../src/text/system-error.js';
import { setRunningCommand, withFlags } from './flag-names.js';
import { warn } from './output.js';
import { refuseRepeatedFlags } from './repeated-flags.js';

export { warn };

export const EXIT = { done: 0, negativeVerdict: 1, badInput: 2, limit: 3, bug: 70 } as const;

/**
 * Defines and runs a program, turning every error into a message and an exit code.
 *
 * It sets no handler for SIGINT: a handler cannot run during a long query, and the default can.
 */
export async function runProgram(
  program: Command,
  define: (program: Command) => Promise<void> | void,
): Promise<void> {
  process.on('uncaughtException', (error) => process.exit(report(error)));
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    // The reader has all that it wants, as after `| head`.
    process.exit(error.code === 'EPIPE' ? process.exitCode : report(error));
  });
  process.removeAllListeners('warning').on('warning', ({ message }) => warn(withFlags(message)));
  // Losing a warning is no reason to lose the result.
  process.stderr.on('error', () => {});
  try {
    await define(program.exitOverride().showHelpAfterError('Add --help for the usage.'));
    refuseRepeatedFlags(program);
    await program.hook('preAction', (_, command) => setRunningCommand(command)).parseAsync();
  } catch (error) {
    process.exitCode = report(error);
  } finally {
    setRunningCommand(undefined);
  }
}

/** Prints what went wrong and gives the exit code. */
function report(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  const [code, message] = explain(error);
  console.error(`error: ${withFlags(message)}`);
  if (process.env.LAV_RPQ_DEBUG) console.error(error);
  return code;
}

function explain(error: unknown): [code: number, message: string] {
  if (error instanceof InputError) return [EXIT.badInput, error.message];
  if (error instanceof LimitError) return [EXIT.limit, error.message];
  if (isSystemError(error)) {
    return [EXIT.badInput, `cannot use ${error.path ?? 'the output'}: ${systemCause(error)}`];
  }
  const message = error instanceof Error ? error.message : String(error);
  if (error instanceof RangeError && /allocation failed|could not allocate/i.test(message)) {
    return [EXIT.limit, 'the machine has no more memory to give'];
  }
  return [EXIT.bug, `${message}\nThis is a bug in lav-rpq. Set LAV_RPQ_DEBUG=1 to see where.`];
}

/** Ends a command's help with examples. */
export function addExamples(command: Command, ...examples: string[]): Command {
  const lines = examples.map((example) => `  lav-rpq ${example}`).join('\n');
  return command.addHelpText('after', `\nExample${examples.length > 1 ? 's' : ''}:\n${lines}`);
}

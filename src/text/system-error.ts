import { getSystemErrorMap } from 'node:util';
import { InputError } from '../errors.js';

export function isSystemError(error: unknown): error is NodeJS.ErrnoException {
  return error instanceof Error && 'syscall' in error;
}

/** The cause in words, without the code and the call that Node's message adds. */
export function systemCause(error: NodeJS.ErrnoException): string {
  if (error.code === 'EISDIR') return 'it is a folder';
  return getSystemErrorMap().get(error.errno ?? 0)?.[1] ?? error.message;
}

/** An `InputError` for a failure of the system to read a file. Any other error is left as it is. */
export function readError(file: string, error: unknown): unknown {
  return isSystemError(error)
    ? new InputError(`cannot read ${file}: ${systemCause(error)}`)
    : error;
}

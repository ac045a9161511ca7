import { getSystemErrorMap } from 'node:util';

export function isSystemError(error: unknown): error is NodeJS.ErrnoException {
  return error instanceof Error && 'syscall' in error;
}

/** The cause in words, without the code and the call that Node's message adds. */
export function systemCause(error: NodeJS.ErrnoException): string {
  if (error.code === 'EISDIR') return 'it is a folder';
  return getSystemErrorMap().get(error.errno ?? 0)?.[1] ?? error.message;
}

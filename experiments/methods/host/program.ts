import { type ChildProcessByStdio, spawn } from 'node:child_process';
import type { Readable, Writable } from 'node:stream';
import { describeExit } from '../processes/exit.js';
import { MethodFault, unsupported } from './contender.js';

const PLACEHOLDER = /\{(graph|views|query|from|to|answers)\}/g;

export interface Program {
  readonly child: ChildProcessByStdio<Writable, Readable, null>;
  /** Settles when it has exited, with how, or with undefined after status 0. */
  readonly ended: Promise<string | undefined>;
}

/** Starts a command or a server with no shell. A placeholder with no value becomes empty. */
export function startProgram(
  words: readonly string[],
  values: Readonly<Record<string, string | undefined>>,
): Program {
  const [program, ...args] = words.map((word) =>
    word.replace(PLACEHOLDER, (_, name: string) => values[name] ?? ''),
  );
  let child: Program['child'];
  try {
    child = spawn(program, args, { stdio: ['pipe', 'pipe', 'inherit'] });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === 'E2BIG') throw unsupported('the query is too long for an argument');
    throw new MethodFault(`${program} could not be started: ${message}`);
  }
  // A program need not read its input.
  child.stdin.on('error', () => {});
  const ended = new Promise<string | undefined>((resolve) => {
    child.on('error', ({ code }: NodeJS.ErrnoException) => {
      const causes: Record<string, string> = {
        ENOENT: 'there is no such program',
        EACCES: 'permission is denied',
      };
      resolve(`${program} could not be started: ${causes[code as string] ?? code}`);
    });
    child.on('exit', (code, signal) =>
      resolve(code === 0 ? undefined : `it ${describeExit(code, signal)}`),
    );
  });
  return { child, ended };
}

// What `certain` leaves behind when a limit ends its work.
import { closeSync, openSync, writeFileSync } from 'node:fs';
import { Budget } from '../../src/budget.js';
import type { Decision } from '../../src/certain/decide.js';
import { LimitError } from '../../src/errors.js';
import { write } from './output.js';
import { type PrintFlags, pairText, printPairs } from './pairs.js';

const MOST_UNDECIDED_SHOWN = 10;
const MANY_PAIRS = 10_000;
const PAIRS_WRITTEN_IN_A_SECOND = 1_000_000;
/** A command may write for longer than this after its time limit. */
const SECONDS_OF_GRACE = 0.25;
const MOST_SHARE_FOR_WRITING = 0.1;

export interface UndecidedFlags extends PrintFlags {
  readonly undecided?: string;
  readonly timeout?: number;
}

/** The time limit of the search. It ends early if there may be many pairs to write afterwards. */
export function secondsToSearch(mostPairs: number, flags: UndecidedFlags): number | undefined {
  const { timeout, count, undecided } = flags;
  const needed = count && undecided === undefined ? 0 : mostPairs / PAIRS_WRITTEN_IN_A_SECOND;
  if (timeout === undefined || needed <= SECONDS_OF_GRACE) return timeout;
  const { secondsLeft } = new Budget({ timeoutSeconds: timeout });
  if (secondsLeft <= 0) return timeout;
  return secondsLeft - Math.min(needed, MOST_SHARE_FOR_WRITING * secondsLeft);
}

/** Prints the proved pairs, and gives the error that tells of the others. */
export async function reportUndecided(
  { proved, undecided, limit }: Extract<Decision, { status: 'undecided' }>,
  flags: UndecidedFlags,
): Promise<LimitError> {
  const count = undecided.count();
  const [sure, open] = [proved.count(), count].map((pairs) => pairs.toLocaleString('en'));
  // On a busy machine the command may be ended while it writes, so the numbers go first.
  if (proved.count() + (flags.undecided === undefined ? 0 : count) > MANY_PAIRS) {
    console.error(`stopped: ${sure} proved, ${open} undecided`);
  }
  const output = (await endsInTime(printPairs(proved, flags)))
    ? 'The output has only the proved pairs.'
    : `There was no time to print all ${sure} proved pairs.`;
  const lines = [
    // The search may have had less time than the flag gives.
    limit.message.replace(/(?<=time limit of )\S+/, `${flags.timeout}`),
    count > 0
      ? `${output} Undecided: ${open}`
      : `${output} It is undecided whether any database satisfies the views.`,
  ];
  if (flags.undecided === undefined) {
    for (const pair of undecided) {
      if (lines.push(`  ${pair.join('\t')}`) === 2 + MOST_UNDECIDED_SHOWN) break;
    }
    if (count > MOST_UNDECIDED_SHOWN) lines.push('  …; --undecided FILE lists them all');
  } else if (!(await endsInTime(writeChunks(flags.undecided, pairText(undecided, flags))))) {
    lines.push(`There was no time to write them all to ${flags.undecided}.`);
  }
  return new LimitError(limit.limit, lines.join('\n'));
}

async function writeChunks(file: string, chunks: Iterable<string>): Promise<void> {
  const descriptor = openSync(file, 'w');
  try {
    for (const chunk of chunks) {
      // An empty write to standard output lets the time limit stop this too, between whole lines.
      await write('');
      writeFileSync(descriptor, chunk);
    }
  } finally {
    closeSync(descriptor);
  }
}

async function endsInTime(writing: Promise<void>): Promise<boolean> {
  try {
    await writing;
    return true;
  } catch (error) {
    if (error instanceof LimitError) return false;
    throw error;
  }
}

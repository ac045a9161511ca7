// What `certain` leaves behind when a limit ends its work.
import { writeFile } from 'node:fs/promises';
import { Budget } from '../../src/budget.js';
import type { Decision } from '../../src/certain/decide.js';
import { LimitError } from '../../src/errors.js';
import { write } from './output.js';
import { type PrintFlags, pairText, printPairs } from './pairs.js';

const MOST_UNDECIDED_SHOWN = 10;
const PAIRS_WRITTEN_IN_A_SECOND = 2_000_000;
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
  const output = (await endsInTime(printPairs(proved, flags)))
    ? 'The output has only the proved pairs.'
    : `There was no time to print all ${proved.count().toLocaleString('en')} proved pairs.`;
  const lines = [
    // The search may have had less time than the flag gives.
    limit.message.replace(/(?<=time limit of )\S+/, `${flags.timeout}`),
    count > 0
      ? `${output} Undecided: ${count.toLocaleString('en')}`
      : `${output} Undecided: 0. It is undecided whether any database satisfies the views.`,
  ];
  if (flags.undecided === undefined) {
    for (const pair of undecided) {
      if (lines.push(`  ${pair.join('\t')}`) === 2 + MOST_UNDECIDED_SHOWN) break;
    }
    if (count > MOST_UNDECIDED_SHOWN) lines.push('  …; --undecided FILE lists them all');
  } else if (!(await endsInTime(writeFile(flags.undecided, timed(pairText(undecided, flags)))))) {
    lines.push(`There was no time to write them all to ${flags.undecided}.`);
  }
  return new LimitError(limit.limit, lines.join('\n'));
}

/** An empty write to standard output lets the time limit stop a file too, between whole lines. */
async function* timed(chunks: Iterable<string>): AsyncGenerator<string> {
  for (const chunk of chunks) {
    await write('');
    yield chunk;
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

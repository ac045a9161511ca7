import { type Command, Option } from 'commander';
import type { Answers, Pair } from '../../src/evaluation/answers.js';
import { csvCell, tsvCell } from '../../src/text/cells.js';
import { write } from './output.js';
import { nodeName } from './values.js';

export interface PairFlags {
  readonly from?: string;
  readonly to?: string;
  readonly count?: boolean;
  readonly format: keyof typeof FORMATS;
}

/** A line is its start, which many lines share, and then its end. */
interface LineFormat {
  start(source: string, view: string | undefined): string;
  end(target: string): string;
}

const FORMATS = {
  tsv: delimited('\t', tsvCell),
  csv: delimited(',', csvCell),
  jsonl: {
    start: (source, view) => `${JSON.stringify({ source, view }).slice(0, -1)},"target":`,
    end: (target) => `${JSON.stringify(target)}}\n`,
  },
} satisfies Record<string, LineFormat>;

/** Characters in one write: about what a pipe holds. */
const CHUNK_LENGTH = 2 ** 16;

function delimited(delimiter: string, cell: (text: string) => string): LineFormat {
  return {
    start: (source, view) =>
      cell(source) + delimiter + (view === undefined ? '' : cell(view) + delimiter),
    end: (target) => `${cell(target)}\n`,
  };
}

export function addPairFlags(command: Command): Command {
  const format = new Option('--format <format>', 'how to print the pairs');
  return command
    .option('--from <node>', 'only the pairs that start here', nodeName)
    .option('--to <node>', 'only the pairs that end here', nodeName)
    .option('--count', 'print only the number of pairs')
    .addOption(format.choices(Object.keys(FORMATS)).default('tsv'));
}

export function printPairs(answers: Answers, flags: PairFlags): Promise<void> {
  return printViewPairs([[undefined, answers]], flags);
}

/** Prints each set of pairs with the name of its view, if it has one, in the middle column. */
export async function printViewPairs(
  sets: Iterable<readonly [view: string | undefined, answers: Answers]>,
  flags: PairFlags,
): Promise<void> {
  let count = 0;
  for (const [view, answers] of sets) {
    if (flags.count) count += answers.count();
    else for (const chunk of chunks(answers, view, FORMATS[flags.format])) await write(chunk);
  }
  if (flags.count) await write(`${count}\n`);
}

/** The text that `printPairs` would print, in pieces. */
export function pairText(answers: Answers, { format }: PairFlags): Iterable<string> {
  return chunks(answers, undefined, FORMATS[format]);
}

function* chunks(
  pairs: Iterable<Pair>,
  view: string | undefined,
  format: LineFormat,
): Generator<string> {
  let chunk = '';
  let source: string | undefined;
  let start = '';
  for (const pair of pairs) {
    if (pair[0] !== source) {
      source = pair[0];
      start = format.start(source, view);
    }
    chunk += start + format.end(pair[1]);
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = '';
  }
  if (chunk !== '') yield chunk;
}

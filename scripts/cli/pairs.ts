import { type Command, Option } from 'commander';
import { spellStep } from '../../src/automata/words.js';
import type { Answers, Pair, PairWithPath, PathAnswers } from '../../src/evaluation/answers.js';
import { csvCell, tsvCell } from '../../src/text/cells.js';
import { write } from './output.js';

export interface PrintFlags {
  readonly count?: boolean;
  readonly format: keyof typeof FORMATS;
  readonly paths?: boolean;
}

/** A line is its start, which many lines share, and then its end. */
interface LineFormat {
  start(source: string, view: string | undefined): string;
  end(target: string): string;
  withPath(pair: PairWithPath): string;
}

const FORMATS = {
  tsv: delimited('\t', tsvCell),
  csv: delimited(',', csvCell),
  jsonl: {
    start: (source, view) => `${JSON.stringify({ source, view }).slice(0, -1)},"target":`,
    end: (target) => `${JSON.stringify(target)}}\n`,
    withPath: (pair) => `${JSON.stringify(pair)}\n`,
  },
} satisfies Record<string, LineFormat>;

/** Characters in one write: about what a pipe holds. */
const CHUNK_LENGTH = 2 ** 16;

function delimited(delimiter: string, cell: (text: string) => string): LineFormat {
  return {
    start: (source, view) =>
      cell(source) + delimiter + (view === undefined ? '' : cell(view) + delimiter),
    end: (target) => `${cell(target)}\n`,
    withPath({ source, target, path }) {
      const steps = path.flatMap(({ label, inverse, node }) => [spellStep(label, inverse), node]);
      return `${[source, target, ...steps].map((text) => cell(text)).join(delimiter)}\n`;
    },
  };
}

export function addPathsFlag(command: Command): Command {
  const paths = new Option('--paths', 'print a shortest path after each pair');
  return command.addOption(paths.conflicts('count'));
}

export function addPrintFlags(command: Command): Command {
  const format = new Option('--format <format>', 'how to print the pairs');
  return command
    .option('--count', 'print only the number of pairs')
    .addOption(format.choices(Object.keys(FORMATS)).default('tsv'));
}

/** Prints the pairs, with their paths if those are asked for. */
export async function printAnswers(answers: PathAnswers, flags: PrintFlags): Promise<void> {
  if (!flags.paths) return printPairs(answers, flags);
  let chunk = '';
  for (const pair of answers.paths()) {
    chunk += FORMATS[flags.format].withPath(pair);
    if (chunk.length < CHUNK_LENGTH) continue;
    await write(chunk);
    chunk = '';
  }
  if (chunk !== '') await write(chunk);
}

export function printPairs(answers: Answers, flags: PrintFlags): Promise<void> {
  return printViewPairs([[undefined, answers]], flags);
}

/** Prints each set of pairs with the name of its view, if it has one, in the middle column. */
export async function printViewPairs(
  sets: Iterable<readonly [view: string | undefined, answers: Answers]>,
  flags: PrintFlags,
): Promise<void> {
  let count = 0;
  for (const [view, answers] of sets) {
    if (flags.count) count += answers.count();
    else for (const chunk of chunks(answers, view, FORMATS[flags.format])) await write(chunk);
  }
  if (flags.count) await write(`${count}\n`);
}

/** The text that `printPairs` would print, in pieces. */
export function pairText(answers: Answers, { format }: PrintFlags): Iterable<string> {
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

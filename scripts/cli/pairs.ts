import { type Command, Option } from 'commander';
import type { Answers } from '../../src/evaluation/answers.js';

export interface PairFlags {
  readonly from?: string;
  readonly to?: string;
  readonly count?: boolean;
  readonly format: 'tsv' | 'csv' | 'jsonl';
}

export function addPairFlags(command: Command): Command {
  const formats = ['tsv', 'csv', 'jsonl'];
  return command
    .option('--from <node>', 'only the pairs that start here')
    .option('--to <node>', 'only the pairs that end here')
    .option('--count', 'print only the number of pairs')
    .addOption(
      new Option('--format <format>', 'how to print them').choices(formats).default('tsv'),
    );
}

export async function printPairs(answers: Answers, flags: PairFlags): Promise<void> {
  if (flags.count) console.log(answers.count());
  else for (const pair of answers) console.log(pair.join('\t'));
}

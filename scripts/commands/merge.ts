import type { Command } from 'commander';
import { mergeShards } from '../../experiments/store/merge.js';
import { addExamples, warn } from '../cli/run.js';
import { conclude } from '../harness/conclude.js';

export function define(command: Command): void {
  command
    .description('Join the shards of a run or a sweep.')
    .argument('<dir...>', 'the folder of every shard')
    .requiredOption('--out <dir>', 'the folder to write')
    .action((folders: string[], { out }: { out: string }) =>
      conclude(mergeShards(folders, out, warn)),
    );
  addExamples(command, 'merge shard-1 shard-2 --out whole');
}

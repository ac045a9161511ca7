import type { Command } from 'commander';
import { writeSetFiles } from '../../experiments/store/set-files.js';
import { generateSet } from '../../generators/test-set.js';
import { addExamples } from '../cli/run.js';
import { positiveInteger } from '../cli/values.js';
import { addGeneratorFlags, type ConfigFlags, readConfig } from '../harness/config-flags.js';

interface Flags extends ConfigFlags {
  readonly set: number;
  readonly out: string;
}

export function define(command: Command): void {
  command
    .description('Write one test set as files that the other commands read.')
    .requiredOption('--set <k>', "the set's number, from 1", positiveInteger)
    .requiredOption('--out <dir>', 'the folder to write');
  addGeneratorFlags(command);
  addExamples(command, 'generate --set 7 --out set-7');
  command.action((flags: Flags) => {
    const config = readConfig(flags);
    const set = generateSet(config, flags.set, { memoryBytes: config.harness.memoryMiB * 2 ** 20 });
    const names = writeSetFiles(set, flags.out);
    const { nodeCount, edgeCount } = set.viewgraph;
    console.log(`Wrote ${names.join(', ')} to ${flags.out}.`);
    console.log(`Its ${set.views.length} views give ${edgeCount} edges on ${nodeCount} nodes.`);
  });
}

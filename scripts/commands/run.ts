import { existsSync, readdirSync, statSync } from 'node:fs';
import { join, parse } from 'node:path';
import type { Command } from 'commander';
import { loadPlan } from '../../experiments/sweeps/sweep-file.js';
import { packageFile } from '../../src/package-file.js';
import { addExamples } from '../cli/run.js';
import { byteSize, positiveInteger, positiveNumber } from '../cli/values.js';
import { addClusterFlags, type ClusterFlags, measureAnywhere } from '../harness/cluster-flags.js';
import { type ConfigFlags, changesOf } from '../harness/config-flags.js';
import { addRunFlags } from '../harness/measure-plan.js';

interface Flags extends ClusterFlags, Pick<ConfigFlags, 'timeout' | 'memory' | 'sets'> {
  readonly queries?: string;
}

const SHIPPED = packageFile('experiments/configs');

export function define(command: Command): void {
  const shipped = readdirSync(SHIPPED).map((file) => parse(file).name);
  command
    .description('Benchmark methods on a workload, and check every answer.')
    .argument('<config>', `a config or a sweep in YAML or JSON, or one of: ${shipped.join(', ')}`);
  addRunFlags(command)
    .option('--timeout <seconds>', 'time for each method on each set (default: 30)', positiveNumber)
    .option('--memory <size>', 'memory for each method (default: 1G)', byteSize)
    .option('--sets <n>', 'measure only the first N sets', positiveInteger)
    .option('--queries <file>', "the file of queries, in place of the config's");
  addClusterFlags(command);
  addExamples(
    command,
    'run bench.yaml',
    'run bench.yaml --timeout 5 --out trial',
    'run wikidata --queries paths.tsv',
  );
  command.action((name: string, { queries, ...flags }: Flags) => {
    const isOwn = !shipped.includes(name) || (existsSync(name) && !statSync(name).isDirectory());
    const changes = {
      ...changesOf(flags),
      ...(queries !== undefined && { workload: { queries } }),
    };
    return measureAnywhere(
      loadPlan(isOwn ? name : join(SHIPPED, `${name}.yaml`), { changes }),
      flags,
    );
  });
}

import { mkdtempSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join, resolve } from 'node:path';
import { sum } from 'simple-statistics';
import { loadGraph } from '../../src/graph/load.js';
import { commandFile } from '../../src/package-file.js';
import { COLUMNS, valuesOf } from '../reports/columns.js';
import { readRun } from '../store/read-run.js';
import { defaultSets } from './default-sets.js';
import { timeProgram } from './programs.js';
import {
  type BenchContext,
  type Contender,
  type Finding,
  race,
  type Suite,
  speedUp,
} from './suite.js';

const QUICK_QUERIES = 2000;

export const suite: Suite = {
  title: 'The harness: a run, from the start of its process to its last file',
  async *run(context) {
    yield* paperRun(context);
    yield await quickQueries(context);
  },
};

async function* paperRun(context: BenchContext): AsyncGenerator<Finding> {
  if (availableParallelism() < 2) {
    yield { what: 'two workers against one', skipped: 'this machine has one core' };
    return;
  }
  const configFile = join(context.scratch, 'config.json');
  writeFileSync(configFile, JSON.stringify(defaultSets(context).config));
  let generating = 0;
  const reproduce =
    (workers: number): Contender =>
    () => {
      const out = mkdtempSync(join(context.scratch, 'run-'));
      const flags = ['--config', configFile, '--out', out, '--workers', String(workers)];
      const { seconds } = timeProgram(process.execPath, [commandFile(), 'reproduce', ...flags]);
      const { records } = readRun(out);
      generating = sum(valuesOf(records, COLUMNS.generate_seconds)) / workers;
      return { result: records.map(COLUMNS.answers_digest).join(), seconds };
    };
  const seconds = await race('reproduce', { one: reproduce(1), two: reproduce(2) }, 1);
  yield { what: 'a default run on two workers', value: seconds.two, unit: 's' };
  yield speedUp('two workers against one', seconds, ['two', 'one'], 1.7);
  yield {
    what: 'generating the sets, as a share of that run',
    value: (100 * generating) / seconds.two,
    unit: '%',
    atMost: 33.3,
  };
}

/** Each query costs next to nothing, so this times what the harness adds to a set. */
async function quickQueries({ dataFolder, scratch, quick }: BenchContext): Promise<Finding> {
  const what = '2,000 quick queries on WN18RR';
  if (!dataFolder) return { what, skipped: 'it needs --data' };
  const graph = resolve(dataFolder, 'wn18rr.tsv');
  const lines = [...(await loadGraph(graph)).edges()]
    .filter(([, label]) => label === '_hypernym')
    .slice(0, quick ? 10 : QUICK_QUERIES)
    .map(([source]) => `<${source}> _hypernym+ ?y\n`);
  const [queries, config, out] = ['queries.txt', 'log.json', 'log'].map((name) =>
    join(scratch, name),
  );
  writeFileSync(queries, lines.join(''));
  writeFileSync(config, JSON.stringify({ workload: { graph, queries } }));
  const { seconds } = timeProgram(process.execPath, [commandFile(), 'run', config, '--out', out]);
  return { what, value: seconds, unit: 's', atMost: 120 };
}

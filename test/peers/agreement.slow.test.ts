import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { loadConfig } from '../../experiments/config.js';
import { PEERS } from '../../experiments/methods/peers.js';
import { runExperiment } from '../../experiments/run.js';
import { printPath } from '../../src/paths/print.js';
import { tsvCell } from '../../src/text/cells.js';
import { paths } from '../support/arbitraries.js';
import { workspace } from '../support/cli.js';

const NODES = ['n0', 'n1', 'n2', 'n3', 'it\'s "so"', 'São Paulo, BR', 'tab\there', 'NULL', '007'];
const node = fc.constantFrom(...NODES);
const EDGES = fc.sample(fc.tuple(node, fc.constantFrom('a', 'b', 'c'), node), {
  seed: 1,
  numRuns: 18,
});
// Longer than the 30 edges at which Kuzu stops by default.
const CHAIN = Array.from({ length: 40 }, (_, at) => [`n${at + 3}`, 'c', `n${at + 4}`]);
const GRAPH = [...EDGES, ...CHAIN].map((edge) => `${edge.map(tsvCell).join('\t')}\n`).join('');
const ENDS = ['?x ?y', '<n0> ?y', '?x <n1>', '<n2> <n3>', '?x ?x', '<absent> ?y', '?x "NULL"'];

function queries(options) {
  const drawn = fc.sample(paths(options), { seed: 2, numRuns: 70 }).map(printPath);
  const lines = drawn.map((path, at) => ENDS[at % ENDS.length].replace(' ', ` (${path}) `));
  return [...lines, 'c+', 'unknown*'].join('\n');
}

const WORKLOADS = {
  pairs: [{}, { open: true, twoWay: true }],
  counts: [{ answers: 'count' }, { open: true, twoWay: true }],
  'pairs through views': [{ views: 'views.txt' }, {}],
};

describe.each([...PEERS])('%s', (name, { isInstalled }) => {
  test.skipIf(!isInstalled()).each(Object.entries(WORKLOADS))(
    'gives our %s on random queries',
    async (_, [workload, drawing]) => {
      const { path } = workspace({
        'graph.tsv': GRAPH,
        'views.txt': 'u = a\nv = b|a/b\nw = c',
        'queries.txt': queries(drawing),
        'config.json': JSON.stringify({
          workload: { graph: 'graph.tsv', queries: 'queries.txt', ...workload },
          methods: [name],
          harness: { samples: 1, warmupSeconds: 0 },
        }),
      });
      const config = loadConfig(path('config.json'));
      const { records } = await runExperiment({ config }, { out: path('run'), workers: 1 });
      const results = records.map(({ query, methods }) => ({
        query,
        ...methods.find((result) => result.name === name),
      }));
      expect(results.filter(({ status }) => !['ok', 'unsupported'].includes(status))).toEqual([]);
      expect(results.filter(({ counters }) => counters?.answers > 0).length).toBeGreaterThan(20);
    },
  );
});

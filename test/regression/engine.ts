/** A user's engine, which answers a query of one label. `extra` is run before each answer. */
export const engine = (extra = '') => `
import { readFileSync } from 'node:fs';
export default function load({ graphFile }) {
  const rows = readFileSync(graphFile, 'utf8').trim().split('\\n').map((line) => line.split('\\t'));
  return ({ query }) => {
    ${extra}
    return rows.filter(([, label]) => label === query).map(([source, , target]) => [source, target]);
  };
}`;

/** A user's repository: a workload of files, the engine, and a config for both. */
export const PROJECT = {
  'graph.tsv': 'x\ta\ty\ny\tb\tz\nz\ta\tx\n',
  'queries.txt': 'a\nb\n',
  'mine.mjs': engine(),
  'bench.yaml': `
workload: { graph: graph.tsv, queries: queries.txt }
methods: [{ name: mine, module: ./mine.mjs }]
harness: { warmupSeconds: 0, samples: 2 }`,
};

import { join } from 'node:path';
import { generateSet } from '../../generators/test-set.js';
import type { Graph } from '../../src/graph/graph.js';
import { loadGraph } from '../../src/graph/load.js';
import { parsePath } from '../../src/paths/parse.js';
import type { Path } from '../../src/paths/path.js';
import { rewrite } from '../../src/rewriting/rewrite.js';
import { configAt } from '../plan.js';
import { defaultSets } from './default-sets.js';
import type { BenchContext } from './suite.js';

/** A query with no inverse step, whose pairs on a graph are to be counted. */
export interface Workload {
  readonly name: string;
  readonly graph: Graph;
  readonly query: Path;
}

export const WORDNET = { file: 'wn18rr.tsv', largest: '(_hypernym|_derivationally_related_form)+' };

const REAL_GRAPHS = [
  { name: 'WN18RR', file: WORDNET.file, queries: ['_hypernym+', WORDNET.largest] },
  {
    name: 'OpenFlights',
    file: 'openflights-routes.csv',
    columns: ['3', '1', '5'],
    queries: ['AC+/LH?', '(AA|UA|DL|LH)+', '_+'],
  },
];

/** On either side of the density at which the database gets a giant component. */
const DENSITIES = { sparse: 0.38, dense: 0.65 };
const SETS_PER_DENSITY = 3;

/** The real graphs if their folder was given, and the first default sets with their rewritings. */
export async function* workloads(context: BenchContext): AsyncGenerator<Workload> {
  for (const { name, file, columns, queries } of context.dataFolder ? REAL_GRAPHS : []) {
    const graph = await loadGraph(join(context.dataFolder as string, file), { columns });
    for (const text of context.quick ? queries.slice(0, 1) : queries) {
      yield { name: `${name} ${text}`, graph, query: parsePath(text) };
    }
  }
  const { config, sets } = defaultSets(context);
  for (const [density, probability] of Object.entries(DENSITIES)) {
    const settings = configAt(config, { 'database.edgeProbability': probability });
    for (const set of sets.slice(0, SETS_PER_DENSITY)) {
      const { viewgraph, views, query } = generateSet(settings, set);
      const rewriting = parsePath(rewrite(views, query).expression() as string);
      yield { name: `${density} viewgraph ${set}`, graph: viewgraph, query: rewriting };
    }
  }
}

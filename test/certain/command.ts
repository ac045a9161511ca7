import { workspace } from '../support/cli.js';
import { colouringInstance } from './instances.js';

export function setUp(views, viewEdges, query) {
  const table = viewEdges.map((edge) => `${edge.join('\t')}\n`).join('');
  const space = workspace({ 'views.txt': views, 'viewgraph.tsv': table });
  const inputs = ['--graph', 'viewgraph.tsv', '--views', 'views.txt', '--query', query];
  return { ...space, inputs, certain: (...flags) => space.call('certain', ...inputs, ...flags) };
}

/** (p, q) is plainly certain. So is (start, end), but to show it is to solve the pigeonhole problem. */
export function pigeonholes(): [views: string, viewEdges: string[][], query: string] {
  const vertices = [...Array(16).keys()];
  const colours = vertices.slice(1).map((number) => `c${number}`);
  const edges = vertices.flatMap((x) => vertices.slice(0, x).map((y) => [x, y]));
  const { views, viewEdges, query } = colouringInstance(edges, colours);
  return [`${views}\nsure = z`, [...viewEdges, ['p', 'sure', 'q']], `${query}|z`];
}

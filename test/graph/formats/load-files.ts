import { loadGraph } from '../../../src/graph/load.js';
import { workspace } from '../../support/cli.js';

/** Loads named files as one graph. Gives each edge as text, sorted, and the warnings. */
export async function loadFiles(files: Record<string, string | Buffer>, options: object = {}) {
  const { path } = workspace(files);
  const warnings: string[] = [];
  const onWarning = (message: string) => void warnings.push(message);
  const graph = await loadGraph(Object.keys(files).map(path), { ...options, onWarning });
  return { graph, edges: [...graph.edges()].map((edge) => edge.join(' ')).sort(), warnings };
}

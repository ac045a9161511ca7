import type { Limits } from '../../../src/budget.js';
import type { Graph } from '../../../src/graph/graph.js';
import { loadGraph } from '../../../src/graph/load.js';
import type { Config } from '../../config.js';

/** Reads the file that the harness wrote, with nothing left to guess. */
export function loadPlainGraph(file: string): Promise<Graph> {
  const layout = { format: 'tsv', delimiter: '\t', header: false, columns: [1, 2, 3] } as const;
  return loadGraph(file, { ...layout, encoding: 'utf-8', onWarning() {} });
}

export function limitsOf({ harness }: Config): Required<Limits> {
  return { timeoutSeconds: harness.timeoutSeconds, memoryBytes: harness.memoryMiB * 2 ** 20 };
}

import { Readable } from 'node:stream';
import { InputError } from '../../src/errors.js';
import { loadGraph } from '../../src/graph/load.js';

/** All that a graph holds, with its nodes and labels in the order of their numbers. */
export function contentsOf(graph) {
  return {
    nodes: Array.from({ length: graph.nodeCount }, (_, id) => graph.nodes.nameOf(id)),
    labels: graph.labels,
    edges: [...graph.edges()],
    prefixes: graph.prefixes,
  };
}

/** What loading some bytes comes to: the warnings in their order, and the graph or the error. */
export async function outcomeOf(content, { chunkSize = 2 ** 12, ...options } = {}) {
  const bytes = Buffer.from(content);
  const chunks = Array.from({ length: Math.ceil(bytes.length / chunkSize) }, (_, index) =>
    bytes.subarray(index * chunkSize, (index + 1) * chunkSize),
  );
  const warnings = [];
  const onWarning = (message) => warnings.push(message);
  try {
    const graph = await loadGraph(Readable.from(chunks), { threads: 1, ...options, onWarning });
    return { warnings, ...contentsOf(graph) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { warnings, error: error.message };
  }
}

import { Readable } from 'node:stream';
import { loadGraph } from '../../src/graph/load.js';

/** Loads text or bytes that arrive `chunkSize` bytes at a time. Gives sorted edges and warnings. */
export async function load(content, { chunkSize = 2 ** 16, ...options } = {}) {
  const bytes = Buffer.from(content);
  const chunks = [];
  for (let at = 0; at < bytes.length; at += chunkSize) {
    chunks.push(bytes.subarray(at, at + chunkSize));
  }
  const warnings = [];
  const onWarning = (message) => warnings.push(message);
  const graph = await loadGraph(Readable.from(chunks), { ...options, onWarning });
  return { graph, edges: [...graph.edges()].sort(), warnings };
}

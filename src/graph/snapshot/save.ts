import type { Graph } from '../graph.js';

/**
 * Writes a graph as a snapshot, which `loadGraph` opens many times as fast as text. The file is
 * written under another name and then renamed, so it is never seen half written.
 *
 * @throws InputError if the file cannot be written, or LimitError if there is no room for it.
 */
export async function saveGraph(graph: Graph, file: string): Promise<void> {
  const { writeSnapshot } = await import('./write.js');
  await writeSnapshot(graph, file);
}

import type { EdgeList } from './edge-list.js';
import { Graph } from './graph.js';
import { type Names, someNames } from './names.js';

/**
 * The graph of some edges, with only the nodes that they touch: what a file of them would load as.
 * It renumbers `edges` in place.
 */
export function graphOfEdges(nodes: Names, labels: readonly string[], edges: EdgeList): Graph {
  const { words, size } = edges;
  const numberOf = new Uint32Array(nodes.size);
  for (let at = 0; at < 3 * size; at += 3) numberOf[words[at]] = numberOf[words[at + 2]] = 1;
  const kept = new Uint32Array(nodes.size);
  let count = 0;
  for (let node = 0; node < nodes.size; node++) {
    if (numberOf[node] === 0) continue;
    kept[count] = node;
    numberOf[node] = count++;
  }
  for (let at = 0; at < 3 * size; at += 3) {
    words[at] = numberOf[words[at]];
    words[at + 2] = numberOf[words[at + 2]];
  }
  return Graph.fromNumbers(someNames(nodes, kept.subarray(0, count)), labels, edges);
}

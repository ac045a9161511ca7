import { EdgeList } from './edges/edge-list.js';
import { Graph } from './graph.js';
import { type Names, someNames } from './names/names.js';
import type { Prefixes } from './rdf/prefixes.js';

/** The graph of some edges, with only the nodes that they touch: what a file of them would load as. */
export function graphOfEdges(
  nodes: Names,
  labels: readonly string[],
  edges: EdgeList,
  prefixes?: Prefixes,
): Graph {
  const numberOf = new Uint32Array(nodes.size);
  edges.forEach((source, _, target) => {
    numberOf[source] = numberOf[target] = 1;
  });
  const kept = new Uint32Array(nodes.size);
  let count = 0;
  for (let node = 0; node < nodes.size; node++) {
    if (numberOf[node] === 0) continue;
    kept[count] = node;
    numberOf[node] = count++;
  }
  const renumbered = count === nodes.size ? edges : new EdgeList();
  if (renumbered !== edges) {
    edges.forEach((source, label, target) => {
      renumbered.add(numberOf[source], label, numberOf[target]);
    });
  }
  return Graph.fromNumbers(someNames(nodes, kept.subarray(0, count)), labels, renumbered, prefixes);
}

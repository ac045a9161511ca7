import { between, randomStream } from '../../generators/random.js';
import { type Edge, Graph } from '../../src/graph/graph.js';

const EDGES_PER_NODE = 5;

/**
 * Nodes n0, n1, … with five edges each to random nodes, labelled p0, p1, … at random. The first edge
 * of each node has the label p0, so that a query of p0 steps does the same work on any such graph.
 */
export function randomGraph(nodes: number, labels: number): Graph {
  const random = randomStream(1, nodes, 'database');
  function* edges(): Generator<Edge> {
    for (let node = 0; node < nodes; node++) {
      for (let edge = 0; edge < EDGES_PER_NODE; edge++) {
        const label = edge === 0 ? 0 : between(random, 1, labels - 1);
        yield [`n${node}`, `p${label}`, `n${between(random, 0, nodes - 1)}`];
      }
    }
  }
  return Graph.from(edges());
}

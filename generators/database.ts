import { EdgeList } from '../src/graph/edges/edge-list.js';
import type { Graph } from '../src/graph/graph.js';
import type { Names } from '../src/graph/names/names.js';
import { graphOfEdges } from '../src/graph/touched-nodes.js';
import type { Random } from './random.js';
import type { DataGuide } from './settings.js';

/**
 * A random database that fits the DataGuide. Each node has each of its type's edges with
 * `edgeProbability`, to a random node of the right type. Nodes left without an edge are dropped.
 */
export function generateDatabase(
  guide: DataGuide,
  nodeCount: number,
  edgeProbability: number,
  random: Random,
): Graph {
  const types = Object.entries(guide);
  const totalShare = types.reduce((sum, [, { share }]) => sum + share, 0);
  // The nodes of one type have consecutive numbers.
  const ranges = new Map<string, { first: number; count: number }>();
  let size = 0;
  for (const [name, { share }] of types) {
    const count = Math.ceil((nodeCount * share) / totalShare);
    ranges.set(name, { first: size, count });
    size += count;
  }
  const labels = [...new Set(types.flatMap(([, type]) => Object.keys(type.edges)))];
  const edges = new EdgeList();
  for (const [name, { first, count }] of ranges) {
    for (const [edgeLabel, to] of Object.entries(guide[name].edges)) {
      const label = labels.indexOf(edgeLabel);
      const targets = ranges.get(to) as { first: number; count: number };
      for (let node = first; node < first + count; node++) {
        if (random() >= edgeProbability) continue;
        edges.add(node, label, targets.first + Math.floor(random() * targets.count));
      }
    }
  }
  return graphOfEdges(numberedNames(size), labels, edges);
}

/** The names n0, n1, …, which take no memory. */
function numberedNames(size: number): Names {
  return {
    size,
    nameOf: (id) => `n${id}`,
    idOf: (name) => (/^n(0|[1-9]\d*)$/.test(name) && +name.slice(1) < size ? +name.slice(1) : -1),
  };
}

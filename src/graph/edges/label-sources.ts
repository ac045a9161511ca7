import type { Adjacency } from '../../kernel/adjacency.js';

/**
 * Listing the sources of every label takes nearly as much memory as the rows, and one query needs
 * few of them. So the first queries pay a scan each, and only a graph in steady use lists them all.
 */
const SCANS_FOR_SOME = 3;

interface Known {
  readonly sources: (Uint32Array | undefined)[];
  scans: number;
}

const knownOf = new WeakMap<Adjacency, Known>();

/** For each of the labels, the nodes that have an edge with it, in ascending order. */
export function sourcesOf(rows: Adjacency, labels: readonly number[]): Uint32Array[] {
  const known = knownOf.get(rows) ?? { sources: new Array(rows.labelCount), scans: 0 };
  knownOf.set(rows, known);
  const { sources } = known;
  if (labels.some((label) => !sources[label])) {
    const wanted = ++known.scans > SCANS_FOR_SOME ? sources.keys() : new Set(labels);
    const missing = [...wanted].filter((label) => !sources[label]);
    for (const [at, nodes] of scan(rows, missing).entries()) sources[missing[at]] = nodes;
  }
  return labels.map((label) => sources[label] as Uint32Array);
}

function scan(rows: Adjacency, wanted: readonly number[]): Uint32Array[] {
  const counts = countLabels(rows);
  // Where each label's next source goes. The first place is left out, so that 0 means unwanted.
  const places = new Uint32Array(rows.labelCount);
  let size = 1;
  for (const label of wanted) {
    places[label] = size;
    size += counts[label];
  }
  const starts = places.slice();
  const nodes = new Uint32Array(size);
  listSources(rows, places, nodes);
  return wanted.map((label) => nodes.subarray(starts[label], places[label]));
}

function countLabels({ labels, labelCount, edgeCount }: Adjacency): Uint32Array {
  const counts = new Uint32Array(labelCount);
  for (let edge = 0; edge < edgeCount; edge++) counts[labels[edge]]++;
  return counts;
}

function listSources(rows: Adjacency, places: Uint32Array, nodes: Uint32Array): void {
  const { nodeEdges, labels, edgeCount } = rows;
  for (let edge = 0, node = 0; edge < edgeCount; edge++) {
    const label = labels[edge];
    if (places[label] === 0) continue;
    while (nodeEdges[node + 1] <= edge) node++;
    if (edge === nodeEdges[node] || labels[edge - 1] !== label) nodes[places[label]++] = node;
  }
}

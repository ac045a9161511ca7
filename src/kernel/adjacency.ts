/** Label numbers, in the narrowest array that holds them all. */
export type Labels = Uint8Array | Uint16Array | Uint32Array;

/**
 * One direction of a graph's edges in compressed rows, as the kernel reads them. A node's edges are
 * distinct, and sorted by label and then by target.
 */
export interface Adjacency {
  /** The edges of node n are `nodeEdges[n]` up to `nodeEdges[n + 1]`. */
  readonly nodeEdges: Uint32Array;
  readonly labels: Labels;
  readonly targets: Uint32Array;
  readonly labelCount: number;
  /** Less than the length of `labels` and `targets` if duplicates were dropped. */
  edgeCount: number;
  readonly nodeRuns: Uint32Array;
  readonly runLabels: Uint32Array;
  readonly runEdges: Uint32Array;
  readonly labelRuns: Uint32Array;
  readonly labelSources: Uint32Array;
}

export function labelBytes(labelCount: number): 1 | 2 | 4 {
  if (labelCount <= 2 ** 8) return 1;
  return labelCount <= 2 ** 16 ? 2 : 4;
}

export function adjacencyBytes(nodeCount: number, edgeCount: number, labelCount: number): number {
  return 4 * (nodeCount + 1) + (4 + labelBytes(labelCount)) * edgeCount;
}

/** Rows of zeros, to be filled in place. `beside` is the other direction of the same graph. */
export function allocateAdjacency(
  nodeCount: number,
  edgeCapacity: number,
  labelCount: number,
  _beside?: Adjacency,
): Adjacency {
  const LabelArray = { 1: Uint8Array, 2: Uint16Array, 4: Uint32Array }[labelBytes(labelCount)];
  const rows = {
    nodeEdges: new Uint32Array(nodeCount + 1),
    labels: new LabelArray(edgeCapacity),
    targets: new Uint32Array(edgeCapacity),
    labelCount,
    edgeCount: edgeCapacity,
  } as Adjacency;
  let runs: Record<string, Uint32Array> | undefined;
  for (const name of ['nodeRuns', 'runLabels', 'runEdges', 'labelRuns', 'labelSources']) {
    Object.defineProperty(rows, name, {
      get: () => {
        runs ??= runsOf(rows);
        return runs[name];
      },
    });
  }
  return rows;
}

/** The rows as runs of one label, for the code that still reads them so. */
function runsOf({
  nodeEdges,
  labels,
  labelCount,
  edgeCount,
}: Adjacency): Record<string, Uint32Array> {
  const nodeRuns = new Uint32Array(nodeEdges.length);
  const runLabels: number[] = [];
  const runEdges: number[] = [];
  const sources = Array.from({ length: labelCount }, (): number[] => []);
  for (let node = 0; node + 1 < nodeEdges.length; node++) {
    for (let edge = nodeEdges[node]; edge < nodeEdges[node + 1]; edge++) {
      if (edge > nodeEdges[node] && labels[edge] === labels[edge - 1]) continue;
      runLabels.push(labels[edge]);
      runEdges.push(edge);
      sources[labels[edge]].push(node);
    }
    nodeRuns[node + 1] = runLabels.length;
  }
  runEdges.push(edgeCount);
  const labelRuns = new Uint32Array(labelCount + 1);
  for (const [label, some] of sources.entries())
    labelRuns[label + 1] = labelRuns[label] + some.length;
  return {
    nodeRuns,
    runLabels: Uint32Array.from(runLabels),
    runEdges: Uint32Array.from(runEdges),
    labelRuns,
    labelSources: Uint32Array.from(sources.flat()),
  };
}

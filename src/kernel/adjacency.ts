/**
 * One direction of a graph's edges in compressed rows, as the kernel reads them.
 *
 * A run is the edges that share a source and a label. Runs are sorted by source and then label,
 * and a run's targets are sorted and distinct. An automaton takes or skips a run in one step.
 */
export interface Adjacency {
  /** The runs of node n are `nodeRuns[n]` up to `nodeRuns[n + 1]`. */
  readonly nodeRuns: Uint32Array;
  readonly runLabels: Uint32Array;
  /** The targets of run r are at `runEdges[r]` up to `runEdges[r + 1]`. */
  readonly runEdges: Uint32Array;
  readonly targets: Uint32Array;
  /** The nodes with an edge labelled l are at `labelRuns[l]` up to `labelRuns[l + 1]`. */
  readonly labelRuns: Uint32Array;
  readonly labelSources: Uint32Array;
}

/** One direction of the resident graph. The arrays are those of `Adjacency` in ../adjacency.ts. */
export class Adjacency {
  nodeRuns: usize = 0;
  runLabels: usize = 0;
  runEdges: usize = 0;
  targets: usize = 0;
  labelRuns: usize = 0;
  labelSources: usize = 0;
  /** For this run, the automaton's symbol for each label, or NONE. 0 if the direction is unused. */
  symbols: usize = 0;
}

export const forward = new Adjacency();
export const backward = new Adjacency();

export function setAdjacency(
  isBackward: bool,
  nodeRuns: usize,
  runLabels: usize,
  runEdges: usize,
  targets: usize,
  labelRuns: usize,
  labelSources: usize,
): void {
  const adjacency = isBackward ? backward : forward;
  adjacency.nodeRuns = nodeRuns;
  adjacency.runLabels = runLabels;
  adjacency.runEdges = runEdges;
  adjacency.targets = targets;
  adjacency.labelRuns = labelRuns;
  adjacency.labelSources = labelSources;
}

export function setSymbols(forwardSymbols: usize, backwardSymbols: usize): void {
  forward.symbols = forwardSymbols;
  backward.symbols = backwardSymbols;
}

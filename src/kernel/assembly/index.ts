// The kernel's exports. Their types on the host's side are in ../exports.ts.

export { addDirection, useGraph } from './adjacency';
export { allocateForHost, arenaTop, beginRun, resumeAt, usedBytes } from './arena';
export { batchGroupData, batchGroupLength, batchTargetData, batchTargetLength } from './batch';
export { expandSubsets } from './determinize';
export { startMovesOn, useSparseRows, useSubsets, useTable } from './machine';
export { beginMoves, edgesFollowed } from './moves';
export { beginProduct, growProduct, productEdgeCount, productNodeCount } from './product';
export { advanceReachability, beginReachability, pairCount } from './reachability';
export { beginRefinement } from './refinement';
export { loadBitNfa } from './subset-step';
export { subsetCount } from './subset-table';
export {
  advanceWalk,
  beginWalk,
  prepareWalks,
  walkedEdges,
  walkedNodes,
  walkFoundData,
  walkQueueData,
  walkQueueLength,
} from './walk';

// The kernel's exports. Their types on the host's side are in ../exports.ts.

export { setAdjacency, setSymbols } from './adjacency';
export { allocateForHost, beginRun, clear, keepResident, usedBytes } from './arena';
export { batchGroupData, batchGroupLength, batchTargetData, batchTargetLength } from './batch';
export { expandSubsets } from './determinize';
export { accepts, useSubsets, useTable } from './machine';
export {
  beginProduct,
  edgesFollowed,
  growProduct,
  productEdgeCount,
  productNodeCount,
} from './product';
export { advanceReachability, beginReachability, pairCount } from './reachability';
export { chooseAllNodes, chooseMovingNodes, chosenNodes, otherNodes } from './sources';
export { loadBitNfa } from './subset-step';
export { subsetCount } from './subset-table';

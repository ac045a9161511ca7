/** A byte offset into the kernel's memory. WebAssembly returns it signed: read it with `>>> 0`. */
export type Address = number;

/** WebAssembly takes a boolean as it is, and returns one as 0 or 1. */
type Flag = 0 | 1;

/** What assembly/index.ts exports. Each function is described where it is defined. */
export interface KernelExports {
  beginRun(start: number, budgetBytes: number): void;
  resumeAt(start: number): void;
  arenaTop(): number;
  usedBytes(): number;
  allocateForHost(bytes: number): Address;

  loadBitNfa(
    states: number,
    rows: Address,
    bytesPerRow: number,
    bytesPerSet: number,
    symbols: number,
    initial: Address,
    final: Address,
    complement: boolean,
    doomed: Address,
  ): void;
  subsetCount(): number;
  expandSubsets(first: number, most: number, next: Address, accepting: Address): number;

  useTable(cells: Address, symbols: number, flags: Address, choices: Address): void;
  useSparseRows(starts: Address, symbols: Address): void;
  useSubsets(lazy: boolean): void;
  startMovesOn(symbol: number): Flag;

  useGraph(nodeCount: number, wanted: Address, wantedCount: number): void;
  addDirection(
    nodeEdges: Address,
    labels: Address,
    labelBytes: number,
    targets: Address,
    symbols: Address,
    symbolPlaces: number,
    otherSymbol: number,
  ): void;
  beginMoves(symbols: number): void;
  beginRefinement(): void;
  edgesFollowed(symbol: number): number;

  prepareWalks(longEntries: boolean): void;
  beginWalk(sources: Address, count: number): void;
  advanceWalk(steps: number): Flag;
  walkedNodes(): number;
  walkedEdges(): number;
  walkQueueData(): Address;
  walkQueueLength(): number;
  walkFoundData(): Address;

  beginProduct(sources: Address, count: number): void;
  growProduct(steps: number): Flag;
  productNodeCount(): number;
  productEdgeCount(): number;

  beginReachability(strategy: number, list: boolean): void;
  advanceReachability(): Flag;
  pairCount(): number;
  batchGroupData(): Address;
  batchGroupLength(): number;
  batchTargetData(): Address;
  batchTargetLength(): number;
}

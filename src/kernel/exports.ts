/** A byte offset into the kernel's memory. WebAssembly returns it signed: read it with `>>> 0`. */
export type Address = number;

/** WebAssembly takes a boolean as it is, and returns one as 0 or 1. */
type Flag = 0 | 1;

/** What assembly/index.ts exports. Each function is described where it is defined. */
export interface KernelExports {
  readonly memory: { readonly buffer: ArrayBuffer };

  clear(): void;
  keepResident(): void;
  beginRun(budgetBytes: number): void;
  usedBytes(): number;
  allocateForHost(bytes: number): Address;

  loadBitNfa(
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
  useSubsets(remember: boolean): void;
  accepts(state: number): Flag;

  setAdjacency(backward: boolean, ...arrays: Address[]): void;
  setSymbols(forward: Address, backward: Address): void;
  chooseAllNodes(nodeCount: number): number;
  chooseMovingNodes(nodeCount: number, labelCount: number): number;
  chosenNodes(): Address;
  otherNodes(nodeCount: number): Address;

  beginProduct(sources: Address, count: number, nodeCount: number, symbols: number): void;
  growProduct(): Flag;
  productNodeCount(): number;
  productEdgeCount(): number;
  edgesFollowed(symbol: number): number;

  beginReachability(strategy: number, list: boolean): void;
  advanceReachability(): Flag;
  pairCount(): number;
  batchGroupData(): Address;
  batchGroupLength(): number;
  batchTargetData(): Address;
  batchTargetLength(): number;
}

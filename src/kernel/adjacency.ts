import { Home } from './home.js';
import { type Rows, rowsBytes } from './rows.js';

export type { Labels } from './rows.js';

/**
 * One direction of a graph's edges in compressed rows, as the kernel reads them. A node's edges are
 * distinct, and sorted by label and then by target.
 */
export interface Adjacency extends Rows {
  readonly labelCount: number;
  /** Less than the length of `labels` and `targets` if duplicates were dropped. */
  edgeCount: number;
}

export function labelBytes(labelCount: number): 1 | 2 | 4 {
  if (labelCount <= 2 ** 8) return 1;
  return labelCount <= 2 ** 16 ? 2 : 4;
}

export function adjacencyBytes(nodeCount: number, edgeCount: number, labelCount: number): number {
  return rowsBytes({ nodes: nodeCount, edges: edgeCount, bytesPerLabel: labelBytes(labelCount) });
}

/**
 * Rows of zeros, to be filled in place. `beside` is the other direction of the same graph. Large
 * rows lie in the kernel's memory, so their arrays start somewhere within a shared buffer.
 */
export function allocateAdjacency(
  nodeCount: number,
  edgeCapacity: number,
  labelCount: number,
  beside?: Adjacency,
): Adjacency {
  const shape = { nodes: nodeCount, edges: edgeCapacity, bytesPerLabel: labelBytes(labelCount) };
  return Home.allocate(shape, { labelCount, edgeCount: edgeCapacity }, beside);
}

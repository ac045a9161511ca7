/** Label numbers, in the narrowest array that holds them all. */
export type Labels = Uint8Array | Uint16Array | Uint32Array;

/** The arrays of an `Adjacency`. They lie one after another in one buffer. */
export interface Rows {
  /** The edges of node n are `nodeEdges[n]` up to `nodeEdges[n + 1]`. */
  readonly nodeEdges: Uint32Array;
  readonly labels: Labels;
  readonly targets: Uint32Array;
}

export interface Shape {
  readonly nodes: number;
  readonly edges: number;
  readonly bytesPerLabel: number;
}

export function shapeOf({ nodeEdges, labels }: Rows): Shape {
  const bytesPerLabel = labels.BYTES_PER_ELEMENT;
  return { nodes: nodeEdges.length - 1, edges: labels.length, bytesPerLabel };
}

/** The kernel reads up to eight bytes past the last label. */
export function rowsBytes({ nodes, edges, bytesPerLabel }: Shape): number {
  return 4 * (nodes + 1) + (4 + bytesPerLabel) * edges + 8;
}

export function rowsAt(buffer: ArrayBuffer, start: number, shape: Shape): Rows {
  const { nodes, edges, bytesPerLabel } = shape;
  const LabelArray = [Uint8Array, Uint16Array, Uint32Array][bytesPerLabel >> 1];
  const targetsStart = start + 4 * (nodes + 1);
  return {
    nodeEdges: new Uint32Array(buffer, start, nodes + 1),
    targets: new Uint32Array(buffer, targetsStart, edges),
    labels: new LabelArray(buffer, targetsStart + 4 * edges, edges),
  };
}

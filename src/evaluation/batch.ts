/** Some answers, as node numbers. Its arrays are valid until the next batch is asked for. */
export interface Batch {
  /** Three words for each source: the node, and where its targets start and end in `targets`. */
  readonly groups: Uint32Array;
  readonly targets: Uint32Array;
}

/** Each node paired with itself. */
export function selfPairs(nodes: Uint32Array): Batch {
  const groups = new Uint32Array(3 * nodes.length);
  for (let index = 0; index < nodes.length; index++) {
    groups[3 * index] = nodes[index];
    groups[3 * index + 1] = index;
    groups[3 * index + 2] = index + 1;
  }
  return { groups, targets: nodes };
}

/** The same pairs in the same order, each turned round. */
export function turnedRound(batch: Batch): Batch {
  const size = countPairs([batch]);
  const groups = new Uint32Array(3 * size);
  const targets = new Uint32Array(size);
  let index = 0;
  forEachPair(batch, (source, target) => {
    groups[3 * index] = target;
    groups[3 * index + 1] = index;
    groups[3 * index + 2] = index + 1;
    targets[index++] = source;
  });
  return { groups, targets };
}

export function forEachPair(
  { groups, targets }: Batch,
  visit: (source: number, target: number) => void,
): void {
  for (let group = 0; group < groups.length; group += 3) {
    const source = groups[group];
    const end = groups[group + 2];
    for (let index = groups[group + 1]; index < end; index++) visit(source, targets[index]);
  }
}

export function countPairs(batches: Iterable<Batch>): number {
  let count = 0;
  for (const { groups } of batches) {
    for (let at = 0; at < groups.length; at += 3) count += groups[at + 2] - groups[at + 1];
  }
  return count;
}

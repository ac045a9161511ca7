import { allocate, at } from './arena';

/** One direction of the graph. The arrays are those of `Adjacency` in ../adjacency.ts. */
@unmanaged
export class Adjacency {
  nodeEdges: usize;
  labels: usize;
  targets: usize;
  /** A label takes `1 << labelShift` bytes. */
  labelShift: u32;
  labelMask: u32;
  /** Times a label, it fills 64 bits with copies of it. */
  repeater: u64;
  /** Pairs (label, symbol), each at the place `label & symbolMask`. No two labels share a place. */
  symbols: usize;
  symbolMask: u32;
  /** The symbol of every label that is not in `symbols`. */
  otherSymbol: u32;
  /** Early loads are written here so that the compiler keeps them. */
  loaded: u32;

  @inline labelOf(edge: u32): u32 {
    return load<u32>(this.labels + ((<usize>edge) << this.labelShift)) & this.labelMask;
  }

  /** NONE for a label that the automaton cannot read. */
  @inline symbolOf(label: u32): u32 {
    const pair = this.symbols + ((<usize>(label & this.symbolMask)) << 3);
    return select<u32>(load<u32>(pair, 4), this.otherSymbol, load<u32>(pair) === label);
  }

  /** The first edge after `edge`, and at most `end`, that has another label. */
  @inline runEnd(edge: u32, end: u32, label: u32): u32 {
    // Most runs are short, so eight bytes of labels are compared at once.
    const ahead = load<u64>(this.labels + ((<usize>edge) << this.labelShift));
    const different = ahead ^ (this.repeater * label);
    const next = edge + (<u32>ctz(different) >> (3 + this.labelShift));
    return different === 0 && next < end ? this.longRunEnd(next, end, label) : min(next, end);
  }

  private longRunEnd(low: u32, high: u32, label: u32): u32 {
    while (low < high) {
      const middle = low + ((high - low) >> 1);
      if (this.labelOf(middle) === label) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

/** The directions that this run reads, side by side. */
let directions: usize = 0;
export let directionCount: u32 = 0;
export let nodeCount: u32 = 0;
/** The only nodes at which a pair may end, ascending. 0 if it may end at any. */
export let wanted: usize = 0;
export let wantedCount: u32 = 0;

const DIRECTION_BYTES: usize = 64;
const CACHED_NODES: u32 = 1 << 17;

export function direction(index: u32): Adjacency {
  return changetype<Adjacency>(directions + <usize>index * DIRECTION_BYTES);
}

export function useGraph(nodes: u32, wantedNodes: usize, count: u32): void {
  directions = allocate(2 * DIRECTION_BYTES);
  directionCount = 0;
  nodeCount = nodes;
  wanted = wantedNodes;
  wantedCount = count;
}

export function addDirection(
  nodeEdges: usize,
  labels: usize,
  labelBytes: u32,
  targets: usize,
  symbols: usize,
  symbolPlaces: u32,
  otherSymbol: u32,
): void {
  const added = direction(directionCount++);
  added.nodeEdges = nodeEdges;
  added.labels = labels;
  added.targets = targets;
  added.labelShift = ctz(labelBytes);
  added.labelMask = u32.MAX_VALUE >> (32 - 8 * labelBytes);
  added.repeater = u64.MAX_VALUE / <u64>added.labelMask;
  added.symbols = symbols;
  added.symbolMask = symbolPlaces - 1;
  added.otherSymbol = otherSymbol;
}

/** Whether the graph is small enough to lie in the processor's cache. */
export function isCached(): bool {
  return nodeCount <= CACHED_NODES;
}

/**
 * Brings into the cache the rows of some nodes, which are `step` words apart, if the graph is too
 * large to lie there. These loops do not branch on what they load, so their waits for memory overlap.
 */
export function prefetchRows(nodes: usize, words: u32, step: u32): void {
  if (isCached()) return;
  let loaded: u32 = 0;
  for (let index: u32 = 0; index < directionCount; index++) {
    const graph = direction(index);
    for (let i: u32 = 0; i < words; i += step) loaded ^= at(graph.nodeEdges, at(nodes, i));
    for (let i: u32 = 0; i < words; i += step) {
      const edge = at(graph.nodeEdges, at(nodes, i));
      loaded ^= graph.labelOf(edge) ^ at(graph.targets, edge);
    }
    graph.loaded = loaded;
  }
}

export function isWanted(node: u32): bool {
  return wanted === 0 || findSorted(wanted, wantedCount, node) !== 0;
}

/** The address of `value` among `count` ascending words, or 0. */
export function findSorted(words: usize, count: u32, value: u32): usize {
  let low: u32 = 0;
  for (let high = count; low < high; ) {
    const middle = low + ((high - low) >> 1);
    if (at(words, middle) < value) low = middle + 1;
    else high = middle;
  }
  return low < count && at(words, low) === value ? words + ((<usize>low) << 2) : 0;
}

import type { Graph, Pair } from '../../src/index.js';

/** A graph as a peer is given it: numbers, so that no name needs that peer's quoting. */
export interface NumberedGraph {
  readonly names: readonly string[];
  readonly numbers: ReadonlyMap<string, number>;
  /** For each label, the source and target of each of its edges in turn. */
  readonly edges: readonly (readonly number[])[];
}

export function numbered(graph: Graph): NumberedGraph {
  const numbers = new Map<string, number>();
  const numberOf = (name: string): number => {
    if (!numbers.has(name)) numbers.set(name, numbers.size);
    return numbers.get(name) as number;
  };
  const edges = new Map(graph.labels.map((label): [string, number[]] => [label, []]));
  for (const [source, label, target] of graph.edges()) {
    edges.get(label)?.push(numberOf(source), numberOf(target));
  }
  return { names: [...numbers.keys()], numbers, edges: [...edges.values()] };
}

/** A line of text for each edge of one label. */
export function edgeLines(
  ends: readonly number[],
  line: (source: number, target: number) => string,
): string {
  return Array.from({ length: ends.length / 2 }, (_, at) =>
    line(ends[2 * at], ends[2 * at + 1]),
  ).join('');
}

/** The answers when a fixed end is not in the graph: as in SPARQL, the empty word still matches it. */
export function pairsOutside(hasEmptyWord: boolean, from?: string, to?: string): Pair[] {
  const node = (from ?? to) as string;
  return hasEmptyWord && node === (to ?? from) ? [[node, node]] : [];
}

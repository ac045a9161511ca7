import type { EdgeSymbols } from '../automata/alphabet.js';
import type { Graph } from '../graph/graph.js';

/** How a machine reads a graph's labels in one direction. Its size follows the query's. */
export interface LabelSymbols {
  /** The graph's labels that have a symbol of their own, or none where the others have one. */
  readonly named: readonly (readonly [label: number, symbol: number])[];
  /** The symbol of every other label, or -1. */
  readonly other: number;
  /** `named` as the kernel reads it: each pair at the place given by its label's low bits. */
  readonly table: Int32Array;
}

const known = new WeakMap<EdgeSymbols, WeakMap<Graph, LabelSymbols[]>>();

export function labelSymbols(graph: Graph, symbols: EdgeSymbols, inverse: boolean): LabelSymbols {
  const ofGraphs = known.get(symbols) ?? new WeakMap<Graph, LabelSymbols[]>();
  const both = ofGraphs.get(graph) ?? [];
  if (both.length === 0) known.set(symbols, ofGraphs.set(graph, both));
  both[Number(inverse)] ??= readLabels(graph, symbols, inverse);
  return both[Number(inverse)];
}

function readLabels(graph: Graph, symbols: EdgeSymbols, inverse: boolean): LabelSymbols {
  const { namedLabels } = symbols;
  const other = namedLabels ? symbols.symbolOf(unnamedLabel(namedLabels), inverse) : -1;
  const named = (namedLabels ?? graph.labels)
    .map((name) => [graph.labelId(name), symbols.symbolOf(name, inverse)] as const)
    .filter(([label, symbol]) => label >= 0 && symbol !== other);
  // At the latest, this ends with a place for every label of the graph.
  for (let places = 2 ** Math.ceil(Math.log2(named.length || 1)); ; places *= 2) {
    const table = new Int32Array(2 * places).fill(-1);
    const fits = named.every((pair) => {
      const place = 2 * (pair[0] & (places - 1));
      const isFree = table[place] < 0;
      [table[place], table[place + 1]] = pair;
      return isFree;
    });
    if (fits) return { named, other, table };
  }
}

function unnamedLabel(named: readonly string[]): string {
  let label = '?';
  while (named.includes(label)) label += '?';
  return label;
}

import type { Adjacency } from '../kernel/adjacency.js';
import { addAll, type GraphologyGraph, type GraphSource, type SourceOptions } from './adapters.js';
import { GraphBuilder } from './builder.js';
import { compress } from './edges/compress.js';
import type { EdgeList } from './edges/edge-list.js';
import { transpose } from './edges/transpose.js';
import type { Names } from './names/names.js';
import { type Prefixes, rdfNames } from './rdf/prefixes.js';

export type Edge = readonly [source: string, label: string, target: string];

/** A directed graph with labelled edges. It never changes, and holds each edge once. */
export class Graph {
  /** Every label, in the order in which it was first seen. */
  readonly labels: readonly string[];
  /** @internal */
  readonly nodes: Names;
  /** @internal The names of the nodes without the other spellings that RDF gives them. */
  readonly ownNames: Names;
  /** @internal */
  readonly forward: Adjacency;
  /** @internal Set for a graph read from RDF. */
  readonly prefixes: Prefixes | undefined;
  #backward: Adjacency | undefined;
  #labelIds: ReadonlyMap<string, number> | undefined;

  private constructor(
    nodes: Names,
    labels: readonly string[],
    forward: Adjacency,
    prefixes?: Prefixes,
  ) {
    this.nodes = prefixes ? rdfNames(nodes, prefixes) : nodes;
    this.ownNames = nodes;
    this.labels = labels;
    this.prefixes = prefixes;
    this.forward = forward;
  }

  /** Builds a graph from a graphology graph, with the edges' labels in the given attribute. */
  static from(graph: GraphologyGraph, options: SourceOptions): Graph;
  /**
   * Builds a graph from `[source, label, target]` triples, from RDF/JS quads such as an N3 `Store`,
   * or from a graphology graph.
   */
  static from(edges: GraphSource): Graph;
  static from(source: GraphSource, options?: SourceOptions): Graph {
    const builder = new GraphBuilder();
    return Graph.build(builder, addAll(builder, source, options));
  }

  /** @internal */
  static build(
    { nodes, labels, edges }: GraphBuilder,
    prefixes?: Prefixes,
    rows = compress(edges, nodes.size, labels.size),
  ): Graph {
    const labelNames = Array.from({ length: labels.size }, (_, id) => labels.nameOf(id));
    return new Graph(nodes, labelNames, rows, prefixes);
  }

  /** @internal */
  static fromNumbers(
    nodes: Names,
    labels: readonly string[],
    edges: EdgeList,
    prefixes?: Prefixes,
  ): Graph {
    return new Graph(nodes, labels, compress(edges, nodes.size, labels.length), prefixes);
  }

  /** @internal */
  static fromRows(
    nodes: Names,
    labels: readonly string[],
    rows: Adjacency,
    prefixes?: Prefixes,
  ): Graph {
    return new Graph(nodes, labels, rows, prefixes);
  }

  get nodeCount(): number {
    return this.nodes.size;
  }

  get edgeCount(): number {
    return this.forward.edgeCount;
  }

  /** @internal Built when an inverse step or a fixed target first needs it. */
  get backward(): Adjacency {
    this.#backward ??= transpose(this.forward);
    return this.#backward;
  }

  /** @internal -1 for a label that no edge has. */
  labelId(name: string): number {
    this.#labelIds ??= new Map(this.labels.map((label, id) => [label, id]));
    return this.#labelIds.get(name) ?? -1;
  }

  hasNode(name: string): boolean {
    return this.nodes.idOf(name) >= 0;
  }

  /** Every edge once, those of one source together. */
  *edges(): IterableIterator<Edge> {
    const { nodeEdges, labels, targets } = this.forward;
    for (let node = 0; node < this.nodeCount; node++) {
      const source = this.nodes.nameOf(node);
      for (let edge = nodeEdges[node]; edge < nodeEdges[node + 1]; edge++) {
        yield [source, this.labels[labels[edge]], this.nodes.nameOf(targets[edge])];
      }
    }
  }
}

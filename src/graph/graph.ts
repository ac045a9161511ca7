import { inspect } from 'node:util';
import { InputError } from '../errors.js';
import type { Adjacency } from '../kernel/adjacency.js';
import { GraphBuilder } from './builder.js';
import { compress, transpose } from './compress.js';
import type { EdgeList } from './edge-list.js';
import type { Names } from './names.js';
import { type Prefixes, rdfNames } from './prefixes.js';

export type Edge = readonly [source: string, label: string, target: string];

/** A directed graph with labelled edges. It never changes, and holds each edge once. */
export class Graph {
  /** Every label, in the order in which it was first seen. */
  readonly labels: readonly string[];
  /** @internal */
  readonly nodes: Names;
  /** @internal */
  readonly forward: Adjacency;
  /** @internal Set for a graph read from RDF. */
  readonly prefixes: Prefixes | undefined;
  #backward: Adjacency | undefined;

  private constructor(
    nodes: Names,
    labels: readonly string[],
    edges: EdgeList,
    prefixes?: Prefixes,
  ) {
    this.nodes = nodes;
    this.labels = labels;
    this.prefixes = prefixes;
    this.forward = compress(edges, nodes.size, labels.length);
  }

  /** Builds a graph from `[source, label, target]` triples. */
  static from(edges: Iterable<Edge>): Graph {
    const builder = new GraphBuilder();
    for (const edge of edges) {
      if (!Array.isArray(edge) || edge.length !== 3 || !edge.every(isName)) {
        const shown = `edge ${builder.edges.size + 1} is ${inspect(edge)}`;
        throw new InputError(`${shown}, not three non-empty strings of well-formed text`);
      }
      builder.add(edge[0], edge[1], edge[2]);
    }
    return Graph.build(builder);
  }

  /** @internal */
  static build({ nodes, labels, edges }: GraphBuilder, prefixes?: Prefixes): Graph {
    const labelNames = Array.from({ length: labels.size }, (_, id) => labels.nameOf(id));
    return new Graph(prefixes ? rdfNames(nodes, prefixes) : nodes, labelNames, edges, prefixes);
  }

  /** @internal */
  static fromNumbers(nodes: Names, labels: readonly string[], edges: EdgeList): Graph {
    return new Graph(nodes, labels, edges);
  }

  get nodeCount(): number {
    return this.nodes.size;
  }

  get edgeCount(): number {
    return this.forward.targets.length;
  }

  /** @internal Built when an inverse step or a fixed target first needs it. */
  get backward(): Adjacency {
    this.#backward ??= transpose(this.forward);
    return this.#backward;
  }

  hasNode(name: string): boolean {
    return this.nodes.idOf(name) >= 0;
  }

  /** Every edge once, those of one source together. */
  *edges(): IterableIterator<Edge> {
    const { nodeRuns, runLabels, runEdges, targets } = this.forward;
    for (let node = 0; node < this.nodeCount; node++) {
      const source = this.nodes.nameOf(node);
      for (let run = nodeRuns[node]; run < nodeRuns[node + 1]; run++) {
        for (let edge = runEdges[run]; edge < runEdges[run + 1]; edge++) {
          yield [source, this.labels[runLabels[run]], this.nodes.nameOf(targets[edge])];
        }
      }
    }
  }
}

function isName(name: unknown): boolean {
  return typeof name === 'string' && name !== '' && !/\p{Surrogate}/u.test(name);
}

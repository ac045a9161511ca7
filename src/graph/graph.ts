import { InputError } from '../errors.js';
import type { Adjacency } from '../kernel/adjacency.js';
import { compress, transpose } from './compress.js';
import { EdgeList } from './edge-list.js';
import { type Names, NameTable } from './names.js';

export type Edge = readonly [source: string, label: string, target: string];

/** A directed graph with labelled edges. It never changes, and holds each edge once. */
export class Graph {
  /** Every label, in the order in which it was first seen. */
  readonly labels: readonly string[];
  /** @internal */
  readonly nodes: Names;
  /** @internal */
  readonly forward: Adjacency;
  #backward: Adjacency | undefined;

  private constructor(nodes: Names, labels: readonly string[], edges: EdgeList) {
    this.nodes = nodes;
    this.labels = labels;
    this.forward = compress(edges, nodes.size, labels.length);
  }

  /** Builds a graph from `[source, label, target]` triples. */
  static from(edges: Iterable<Edge>): Graph {
    const nodes = new NameTable();
    const labels = new NameTable();
    const list = new EdgeList();
    for (const edge of edges) {
      if (edge.length !== 3 || !edge.every((name) => typeof name === 'string' && name !== '')) {
        const shown = JSON.stringify(edge);
        throw new InputError(`edge ${list.size + 1} is ${shown}, not three non-empty strings`);
      }
      list.add(nodes.intern(edge[0]), labels.intern(edge[1]), nodes.intern(edge[2]));
    }
    const labelNames = Array.from({ length: labels.size }, (_, id) => labels.nameOf(id));
    return new Graph(nodes, labelNames, list);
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

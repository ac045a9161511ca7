import type { Adjacency } from '../kernel/adjacency.js';
import { forEachEdge } from './edges/compress.js';
import { EdgeList } from './edges/edge-list.js';
import { type Names, NameTable } from './names/names.js';
import type { PackedNames } from './names/packed-names.js';

/** Edges whose names are packed. */
export interface PackedEdges {
  /** Two names an edge: its source and its target. */
  readonly nodes: PackedNames;
  /** One name an edge, or the label of them all. */
  readonly labels: PackedNames | string;
  /** Whether each edge stands for its reverse too. */
  readonly undirected: boolean;
}

/** Collects named edges as numbers. `Graph.build` finishes it. */
export class GraphBuilder {
  readonly nodes = new NameTable();
  readonly labels = new NameTable();
  readonly edges = new EdgeList();

  add(source: string, label: string, target: string): void {
    this.edges.add(this.nodes.intern(source), this.labels.intern(label), this.nodes.intern(target));
  }

  /** Adds the edges from `first` up to `end`, just as `add` would. */
  addPacked({ nodes, labels, undirected }: PackedEdges, first: number, end: number): void {
    if (first === end) return;
    this.nodes.internAll(nodes, 2 * first, 2 * end);
    if (typeof labels !== 'string') this.labels.internAll(labels, first, end);
    const labelIds =
      typeof labels === 'string'
        ? Int32Array.of(this.labels.intern(labels))
        : labels.ids.subarray(first, end);
    this.edges.addAll(nodes.ids.subarray(2 * first, 2 * end), labelIds, undirected);
  }

  /** Adds the edges of a graph, with its nodes renamed if `rename` is given. */
  addGraph(
    graph: {
      readonly nodes: Names;
      readonly labels: readonly string[];
      readonly forward: Adjacency;
    },
    rename: (node: string) => string = (node) => node,
  ): void {
    const nodeIds = Int32Array.from({ length: graph.nodes.size }, (_, id) =>
      this.nodes.intern(rename(graph.nodes.nameOf(id))),
    );
    const labelIds = graph.labels.map((label) => this.labels.intern(label));
    forEachEdge(graph.forward, (source, label, target) =>
      this.edges.add(nodeIds[source], labelIds[label], nodeIds[target]),
    );
  }
}

import { EdgeList } from './edge-list.js';
import { NameTable } from './names.js';

/** Collects named edges as numbers. `Graph.build` finishes it. */
export class GraphBuilder {
  readonly nodes = new NameTable();
  readonly labels = new NameTable();
  readonly edges = new EdgeList();

  add(source: string, label: string, target: string): void {
    this.edges.add(this.nodes.intern(source), this.labels.intern(label), this.nodes.intern(target));
  }
}

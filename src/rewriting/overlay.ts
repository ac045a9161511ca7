import type { Budget } from '../budget.js';
import { forEachEdge } from '../graph/compress.js';
import { EdgeList } from '../graph/edge-list.js';
import { Graph } from '../graph/graph.js';
import { type Names, NameTable } from '../graph/names.js';

/**
 * One graph with some of a database's edges and some of a viewgraph's, chosen by label. It has every
 * node of the database, which keep their numbers. No label may be chosen from both.
 */
export function overlay(
  database: Graph,
  keepLabel: (label: string) => boolean,
  viewgraph: Graph,
  keepView: (name: string) => boolean,
  budget: Budget,
): Graph {
  const labels: string[] = [];
  const edges = new EdgeList();
  const others = new NameTable();
  const known = database.nodes;

  function copy(
    graph: Graph,
    keep: (label: string) => boolean,
    nodeOf: (id: number) => number,
  ): void {
    const labelOf = graph.labels.map((label) => (keep(label) ? labels.push(label) - 1 : -1));
    forEachEdge(graph.forward, (source, label, target) => {
      if (labelOf[label] >= 0) edges.add(nodeOf(source), labelOf[label], nodeOf(target));
    });
    budget.checkTime('joining the viewgraph to the database');
  }

  const numbers = new Int32Array(viewgraph.nodeCount).fill(-1);
  copy(database, keepLabel, (id) => id);
  copy(viewgraph, keepView, (id) => {
    if (numbers[id] >= 0) return numbers[id];
    const name = viewgraph.nodes.nameOf(id);
    const inDatabase = known.idOf(name);
    numbers[id] = inDatabase >= 0 ? inDatabase : known.size + others.intern(name);
    return numbers[id];
  });
  const names: Names = {
    size: known.size + others.size,
    nameOf: (id) => (id < known.size ? known.nameOf(id) : others.nameOf(id - known.size)),
    idOf: (name) => (others.idOf(name) >= 0 ? known.size + others.idOf(name) : known.idOf(name)),
  };
  return Graph.fromNumbers(names, labels, edges);
}

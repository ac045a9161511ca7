import type { Budget } from '../budget.js';
import { forEachEdge } from './edges/compress.js';
import { EdgeList } from './edges/edge-list.js';
import { Graph } from './graph.js';
import { type Names, NameTable } from './names/names.js';

const TASK = 'joining the viewgraph to the database';

/**
 * One graph with the edges of a database and of a viewgraph. The database's nodes and labels come
 * first and keep their numbers. No view may be named like a label, so such edges are left out.
 */
export function overlay(database: Graph, viewgraph: Graph, budget: Budget): Graph {
  const labels = [...database.labels];
  const labelOf = viewgraph.labels.map((name) =>
    database.labelId(name) < 0 ? labels.push(name) - 1 : -1,
  );
  const known = database.ownNames;
  const others = new NameTable();
  const numbers = new Int32Array(viewgraph.nodeCount).fill(-1);
  const nodeOf = (id: number): number => {
    if (numbers[id] >= 0) return numbers[id];
    const name = viewgraph.nodes.nameOf(id);
    const inDatabase = database.nodes.idOf(name);
    numbers[id] = inDatabase >= 0 ? inDatabase : known.size + others.intern(name);
    return numbers[id];
  };
  const edges = new EdgeList();
  forEachEdge(database.forward, (source, label, target) => edges.add(source, label, target));
  budget.checkTime(TASK);
  forEachEdge(viewgraph.forward, (source, label, target) => {
    if (labelOf[label] >= 0) edges.add(nodeOf(source), labelOf[label], nodeOf(target));
  });
  budget.checkTime(TASK);
  const names: Names = {
    size: known.size + others.size,
    nameOf: (id) => (id < known.size ? known.nameOf(id) : others.nameOf(id - known.size)),
    idOf: (name) => (others.idOf(name) >= 0 ? known.size + others.idOf(name) : known.idOf(name)),
  };
  return Graph.fromNumbers(names, labels, edges);
}

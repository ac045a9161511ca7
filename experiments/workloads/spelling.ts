// A graph's prefixes are lost in plain TSV, so queries are spelt as the graph spells its names.
import type { Graph } from '../../src/graph/graph.js';
import { type Graphs, inFull } from '../../src/graph/rdf/in-full.js';
import { labelsIn } from '../../src/paths/label-set.js';
import { printLabel } from '../../src/paths/print.js';
import type { View } from '../../src/paths/views.js';
import type { Warn } from '../../src/text/decoder.js';
import type { LoggedQuery } from './query-log.js';

export function spellViews(graphs: Graphs, views: readonly View[]): readonly View[] {
  return inFull(graphs, [], views, {}).views;
}

/** A query may use the prefixes that the views declare. */
export function spellQuery(
  graphs: Graphs,
  views: readonly View[],
  query: LoggedQuery,
): LoggedQuery {
  const { queries, node } = inFull(graphs, [query.path], views, {});
  const graph = graphs.database ?? graphs.viewgraph;
  const [from, to] = [query.from, query.to].map((end) =>
    end && graph ? node(bare(graph, end)) : end,
  );
  return { ...query, path: queries[0], from, to };
}

/** An RDF literal keeps its quotes. In a table, quotes and `<>` only delimit the name. */
function bare(graph: Graph, term: string): string {
  if (graph.hasNode(term)) return term;
  const [, iri, quoted] = /^<(.+)>$|^"(.+)"$/s.exec(term) ?? [];
  return iri ?? (graph.prefixes ? undefined : quoted?.replace(/\\(["\\])/g, '$1')) ?? term;
}

/** A query from a node that the graph lacks is quick and has no answers, which times would hide. */
export function warnOfLackingNodes(
  graph: Graph,
  queries: readonly LoggedQuery[],
  warn: Warn,
): void {
  const lacking = queries.flatMap(
    ({ from, to }) => [from, to].find((end) => end !== undefined && !graph.hasNode(end)) ?? [],
  );
  if (lacking.length === 0) return;
  warn(
    `the graph lacks a fixed end in ${lacking.length} of ${queries.length} queries, such as ${lacking[0]}`,
  );
}

/** The same for labels. */
export function warnOfLackingLabels(
  graph: Graph,
  queries: readonly LoggedQuery[],
  warn: Warn,
): void {
  const known = new Set(graph.labels);
  const lacking = queries.flatMap(
    ({ path }) => [...labelsIn([path])].find((label) => !known.has(label)) ?? [],
  );
  if (lacking.length === 0) return;
  warn(
    `the graph lacks a label in ${lacking.length} of ${queries.length} queries, such as ${printLabel(lacking[0])}`,
  );
}

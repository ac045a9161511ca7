import type { Ends } from '../../src/evaluation/answers.js';
import type { Graph } from '../../src/graph/graph.js';
import { inFull } from '../../src/graph/rdf/in-full.js';
import { expandLabels, expandViewNames, shortName } from '../../src/graph/rdf/prefixes.js';
import { labelsIn, NO_PREDICATES, type Predicates } from '../../src/paths/label-set.js';
import type { Path } from '../../src/paths/path.js';
import { printLabel } from '../../src/paths/print.js';
import type { View } from '../../src/paths/views.js';
import { nearest } from '../../src/text/nearest.js';
import { warn } from './output.js';

const MOST_WARNINGS = 10;
/** In a larger graph, looking for a near name would take longer than most queries. */
const MOST_NODES_SEARCHED = 200_000;

/** For expressions that run on a graph: the labels that no edge has. */
export function warnOfUnknownLabels(
  graph: Graph,
  paths: readonly Path[],
  predicates?: Predicates,
): void {
  const expanded = expandLabels(graph, paths, predicates);
  const short = (label: string): string => shortName(label, graph.prefixes);
  const used = [...labelsIn(expanded.paths, expanded.predicates)].map(short);
  warnOfMissing(
    used,
    graph.labels.map(short),
    (label) => `the graph has no label ${label}`,
    predicates,
  );
}

/** For a query that is answered from views: its labels that no view mentions. */
export function warnOfLabelsOutsideViews(
  viewgraph: Graph,
  query: Path,
  views: readonly View[],
  predicates?: Predicates,
): void {
  const full = inFull({ viewgraph }, [query], views, { predicates });
  const labelsOf = (paths: readonly Path[]): string[] =>
    [...labelsIn(paths, full.options.predicates)].map((label) => shortName(label, full.prefixes));
  const known = labelsOf(full.views.map((view) => view.path));
  const used = labelsOf(full.queries);
  warnOfMissing(used, known, (label) => `no view mentions the label ${label}`, predicates);
}

/** The labels of a viewgraph that no view defines. */
export function warnOfUnknownViews(viewgraph: Graph, views: readonly View[]): void {
  const names = expandViewNames(viewgraph, views).map((view) => view.name);
  const fault = (name: string): string => `no view is named ${name}, so its edges are not used`;
  warnOfMissing(viewgraph.labels, names, fault);
}

/** A `--from` or `--to` node that none of the graphs has. */
export function warnOfUnknownNodes(graphs: Graph | readonly Graph[], { from, to }: Ends): void {
  const all = [graphs].flat();
  for (const node of new Set([from, to])) {
    if (node === undefined || all.some((graph) => graph.hasNode(node))) continue;
    const meant = nearest(node, nodeNames(all));
    warn(`the graph has no node ${JSON.stringify(node)}${hint(meant && JSON.stringify(meant))}`);
  }
}

function* nodeNames(graphs: readonly Graph[]): Generator<string> {
  for (const { nodes, prefixes } of graphs) {
    if (nodes.size > MOST_NODES_SEARCHED) continue;
    for (let node = 0; node < nodes.size; node++) yield shortName(nodes.nameOf(node), prefixes);
  }
}

function warnOfMissing(
  names: Iterable<string>,
  known: readonly string[],
  fault: (name: string) => string,
  predicates: Predicates = NO_PREDICATES,
): void {
  const present = new Set(known);
  const missing = [...names].filter((name) => !present.has(name));
  for (const name of missing.slice(0, MOST_WARNINGS)) {
    const label = nearest(name, known);
    const predicate = predicates.has(name) || !label ? nearest(name, predicates.keys()) : undefined;
    const meant = predicate ? `[${printLabel(predicate)}]` : label && printLabel(label);
    warn(fault(printLabel(name)) + hint(meant));
  }
  if (missing.length > MOST_WARNINGS) warn(`and ${missing.length - MOST_WARNINGS} more like these`);
}

function hint(meant: string | undefined): string {
  return meant === undefined ? '' : `; did you mean ${meant}?`;
}

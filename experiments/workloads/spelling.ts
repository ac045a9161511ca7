// A graph's prefixes are lost in plain TSV, so queries are spelt as the graph spells its names.
import { expandEnds } from '../../src/evaluation/evaluate.js';
import type { Graph } from '../../src/graph/graph.js';
import { expandLabels } from '../../src/graph/prefixes.js';
import { labelsIn } from '../../src/paths/label-set.js';
import type { Path } from '../../src/paths/path.js';
import { printLabel } from '../../src/paths/print.js';
import type { Warn } from '../../src/text/decoder.js';
import type { LoggedQuery } from './query-log.js';

export function spellPath(graph: Graph, path: Path): Path {
  return expandLabels(graph, [path], undefined).paths[0];
}

export function spellQuery(graph: Graph, query: LoggedQuery): LoggedQuery {
  const [from, to] = [query.from, query.to].map((term) => term && spellNode(graph, term));
  return { ...query, path: spellPath(graph, query.path), from, to };
}

/** An RDF literal keeps its quotes. In a table, quotes and `<>` only delimit the name. */
function spellNode(graph: Graph, term: string): string {
  const [, iri, quoted] = /^<(.+)>$|^"(.+)"$/s.exec(term) ?? [];
  const bare = iri ?? (graph.prefixes ? undefined : quoted?.replace(/\\(["\\])/g, '$1'));
  return expandEnds(graph, { from: graph.hasNode(term) ? term : (bare ?? term) }).from as string;
}

/** A query on the wrong graph is quick and has no answers, which a table of times would hide. */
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

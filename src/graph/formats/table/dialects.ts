import type { Dialect } from './dialect.js';
import { KONECT, MATRIX_MARKET, NETWORKX, OPENKE, SIF, SNAP } from './edge-lists.js';
import { APOC, GEPHI, KGTK, LDBC, NEO4J, SPARQL_CSV, SPARQL_TSV } from './headed.js';

/** A format that would pass for a table, and must not. */
function foreign(name: string, start: RegExp): Dialect {
  const refusal = `this looks like ${name}, which is not read; export it as GraphML or an edge list`;
  return {
    name,
    meaning: ({ lines }) =>
      start.test(lines.slice(0, 30).join('\n')) ? { why: 'its first lines', refusal } : undefined,
  };
}

/** A file is of the first dialect that knows it, or else is a plain table. */
export const DIALECTS: readonly Dialect[] = [
  SIF,
  MATRIX_MARKET,
  KONECT,
  SNAP,
  OPENKE,
  NETWORKX,
  NEO4J,
  APOC,
  LDBC,
  GEPHI,
  KGTK,
  SPARQL_TSV,
  SPARQL_CSV,
  foreign('Pajek', /^(?:(?:%|\*network\b).*\n)*\*vertices\s+\d/i),
  foreign('GML', /^(?:(?:Creator|Version|#) .*\n)*graph\s*\[/),
  foreign('DOT', /^(?:strict )?(?:di)?graph(?: +(?:\w+|"[^"\n]*"))?\s*\{/),
  foreign('DIMACS', /^(?:c(?: .*)?\n)*p (?:sp|edge|col|max|min) \d+ \d+(?:\n|$)/),
];

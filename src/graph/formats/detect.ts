import { InputError, option } from '../../errors.js';

export const GRAPH_FORMATS = [
  'tsv',
  'csv',
  'ntriples',
  'turtle',
  'nquads',
  'trig',
  'graphml',
  'sif',
] as const;
export type GraphFormat = (typeof GRAPH_FORMATS)[number];

export const RDF_FORMATS = new Map<GraphFormat | undefined, string>([
  ['ntriples', 'N-Triples'],
  ['nquads', 'N-Quads'],
  ['turtle', 'Turtle'],
  ['trig', 'TriG'],
]);

export interface Detected {
  /** A table of no stated kind is `undefined`. */
  readonly format: GraphFormat | undefined;
  readonly why: string;
  /** False if only the first lines speak for the format, so that later ones may widen it. */
  readonly isSure: boolean;
}

const FORMAT_OF_EXTENSION = new Map<string | undefined, GraphFormat>([
  ['tsv', 'tsv'],
  ['csv', 'csv'],
  ['nt', 'ntriples'],
  ['ttl', 'turtle'],
  ['nq', 'nquads'],
  ['nquads', 'nquads'],
  ['trig', 'trig'],
  ['graphml', 'graphml'],
  ['sif', 'sif'],
]);

const DIRECTIVE = /^(?:@?prefix\s+\S*:\s*<|@?base\s*<|@?version\s+["'])/i;
const STATEMENT =
  /^(?:(?:<[^<>\s]*>|_:\S+)(?:\s*<[^<>\s]*>|\s+a\s).*[.;,[](?:\s+#.*)?|<[^<>\s]*>)$/;
const NAMED_GRAPH = /^(?:(?:graph\s+)?(?:<[^<>\s]*>|_:[^\s{]+)\s*\{|\{\s*(?:<|_:))/i;
/** A whole statement of N-Triples, or with its one group, of N-Quads. */
const LINE_STATEMENT =
  /^(?:<[^<>]*>|_:\S+\s)\s*<[^<>]*>\s*(?:<[^<>]*>|_:[^\s<]+(?![^\s<.])|"(?:[^"\\]|\\.)*"(?:@[\w-]+|\^\^<[^<>]*>)?)\s*(?:(<[^<>]*>|(?<=[\s>"])_:\S+)\s*)?\.\s*(?:#.*)?$/;
const JSON_OR_XML = /^(?:\[?\s*\{\s*(?:"|$)|\[+\s*(?:"|$)|<\?xml|<!doctype|<html|<gexf|<rdf:RDF)/i;

const GRAPHML =
  /^\s*(?:<\?[^>]*>\s*|<!--(?:(?!-->).)*-->\s*)*(?:<!DOCTYPE graphml|<(?:[\w.-]+:)?graphml[\s/>])/s;
const SAMPLE_LINES = 1000;

/** The format as it was stated, or by the file's extension, or else by its first lines. */
export function detectFormat(file: string, head: string, stated?: GraphFormat): Detected {
  if (stated) return { format: stated, why: option('format'), isSure: true };
  const named = FORMAT_OF_EXTENSION.get(/\.(\w+)(?:\.gz)?$/.exec(file.toLowerCase())?.[1]);
  if (named) return { format: named, why: 'its extension', isSure: true };
  if (GRAPHML.test(head)) return { format: 'graphml', why: 'its first element', isSure: true };
  const lines = head
    .split(/[\r\n]+/, SAMPLE_LINES)
    .map((line) => line.trim())
    .filter((line) => line !== '' && !line.startsWith('#'));
  const format = rdfFormatOf(lines);
  if (!format && JSON_OR_XML.test(lines[0] ?? '')) {
    throw new InputError(
      `${file}: a graph is a table, RDF or GraphML, not JSON or XML of this kind`,
    );
  }
  return { format, why: 'its first lines', isSure: false };
}

function rdfFormatOf(lines: readonly string[]): GraphFormat | undefined {
  const [first = ''] = lines;
  const statements = lines
    .map((line) => LINE_STATEMENT.exec(line))
    .filter((found) => found !== null);
  const hasDirective = lines.some((line) => DIRECTIVE.test(line));
  const hasGraph = lines.some((line) => NAMED_GRAPH.test(line));
  if (2 * statements.length > lines.length && !hasDirective && !hasGraph) {
    return statements.some((found) => found[1]) ? 'nquads' : 'ntriples';
  }
  if (![DIRECTIVE, STATEMENT, NAMED_GRAPH].some((start) => start.test(first))) return undefined;
  return hasGraph ? 'trig' : 'turtle';
}

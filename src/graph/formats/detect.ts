import { InputError, option } from '../../errors.js';
import type { Warn } from '../../text/decoder.js';

export const GRAPH_FORMATS = ['tsv', 'csv', 'ntriples', 'turtle', 'nquads', 'trig'] as const;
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
]);

const DIRECTIVE = /^(?:@?prefix\s+\S*:\s*<|@?base\s*<|@?version\s+["'])/i;
const STATEMENT =
  /^(?:(?:<[^<>\s]*>|_:\S+)(?:\s*<[^<>\s]*>|\s+a\s).*[.;,[](?:\s+#.*)?|<[^<>\s]*>)$/;
const NAMED_GRAPH = /^(?:(?:graph\s+)?(?:<[^<>\s]*>|_:[^\s{]+)\s*\{|\{\s*(?:<|_:))/i;
/** A whole statement of N-Triples, or with its one group, of N-Quads. */
const LINE_STATEMENT =
  /^(?:<[^<>]*>|_:\S+\s)\s*<[^<>]*>\s*(?:<[^<>]*>|_:[^\s<]+(?![^\s<.])|"(?:[^"\\]|\\.)*"(?:@[\w-]+|\^\^<[^<>]*>)?)\s*(?:(<[^<>]*>|(?<=[\s>"])_:\S+)\s*)?\.\s*(?:#.*)?$/;
const JSON_OR_XML = /^(?:\[?\s*\{\s*(?:"|$)|\[+\s*(?:"|$)|<\?xml|<!doctype|<html)/i;

const DELIMITERS = ['\t', ',', ';', '|'];
const COMMENT_OR_QUOTED = /^ *#(?:[ \t].*)?$|"(?<=(?:^|[\t,;|]) *")(?:[^"]|"")*"/gm;
const SAMPLE_LINES = 100;

/** The first lines that are neither blank nor comments, with nothing left between quotes. */
export function sampleLines(head: string): string[] {
  const bare = head.replace(COMMENT_OR_QUOTED, (text) => (text[0] === '"' ? '""' : ''));
  const lines = bare.split(/[\r\n]+/).filter((line) => line.trim() !== '');
  return lines.slice(0, SAMPLE_LINES);
}

/** The format as it was stated, or by the file's extension, or else by its first lines. */
export function detectFormat(file: string, head: string, stated?: GraphFormat): Detected {
  if (stated) return { format: stated, why: option('format'), isSure: true };
  const named = FORMAT_OF_EXTENSION.get(/\.(\w+)(?:\.gz)?$/.exec(file.toLowerCase())?.[1]);
  if (named) return { format: named, why: 'its extension', isSure: true };
  const lines = head
    .split(/[\r\n]+/, 10 * SAMPLE_LINES)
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

/** The delimiter that cuts the most lines into one same number of cells, three or more. */
export function detectDelimiter(
  file: string,
  lines: readonly string[],
  format: GraphFormat | undefined,
  warn: Warn,
): string {
  const declared = /^sep=(.)$/i.exec(lines[0] ?? '')?.[1];
  if (declared) return declared;
  const usual = format === 'csv' ? ',' : '\t';
  const present = DELIMITERS.filter((one) => lines.some((line) => line.includes(one)));
  if (present.length === 0) {
    const isSpaced = lines.length > 0 && lines.every((line) => /^ *\S+ +\S+ +\S+ *$/.test(line));
    if (isSpaced) warn(`${file}: cells are split at spaces; if that is right, say --delimiter ' '`);
    return isSpaced ? ' ' : usual;
  }
  // Names seldom hold tabs, and often hold the others.
  const tabbed = lines.filter((line) => line.includes('\t')).length;
  if (2 * tabbed > lines.length && (usual === '\t' || linesCut(lines, '\t') > 0)) return '\t';
  const most = Math.max(...present.map((one) => linesCut(lines, one)));
  if (most === 0 && present.includes(usual)) return usual;
  const [best, rival] = present.filter((one) => linesCut(lines, one) === most);
  if (rival !== undefined && most > 0 && best !== '\t') {
    warn(`${file}: cells are split at '${best}', but '${rival}' fits too; choose with --delimiter`);
  }
  return best;
}

function linesCut(lines: readonly string[], delimiter: string): number {
  const linesWith = new Map<number, number>();
  for (const line of lines) {
    const cells = line.split(delimiter).length;
    if (cells >= 3) linesWith.set(cells, (linesWith.get(cells) ?? 0) + 1);
  }
  return Math.max(0, ...linesWith.values());
}

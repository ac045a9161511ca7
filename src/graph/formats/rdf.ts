import { EventEmitter } from 'node:events';
import type { Parser, Quad } from 'n3';
import { option } from '../../errors.js';
import { addPrefix, type Prefixes } from '../../paths/prefixed-names.js';
import { shortened } from '../../text/shown.js';
import { nameOfTerm } from '../rdf/terms.js';
import type { Rest } from '../scan/read-lines.js';
import type { Detected } from './detect.js';
import { faultOf, type Grammar, rdfParser } from './rdf-parser.js';
import { readStatements } from './read-statements.js';
import type { Reading } from './reading.js';

/**
 * Reads N-Triples, N-Quads, Turtle or TriG, with all the graphs of a dataset as one. The file goes
 * line by line for as long as each line is a statement, and through one parser from there on.
 */
export async function readRdf(reading: Reading, { format, isSure }: Detected): Promise<Prefixes> {
  const { input, graph, blankPrefix, options } = reading;
  const quads = format === 'nquads' || !isSure;
  const isLines = format === 'ntriples' || format === 'nquads';
  const lineParser = rdfParser(quads ? 'N-Quads' : 'N-Triples');
  const rest = await readStatements(input, graph, {
    quads,
    blankPrefix,
    readLine(text, line) {
      const parsed = parseLine(lineParser, text);
      if (Array.isArray(parsed)) for (const quad of parsed) add(reading, quad);
      else if (isLines && options.skipBadLines) reading.badLine(parsed.cause, line);
      else return false;
      return true;
    },
  });
  if (!rest) return new Map();
  if (format === 'nquads') return readRest(reading, rest, 'N-Quads');
  return readRest(reading, rest, format === 'trig' || !isSure ? 'TriG' : 'Turtle');
}

function parseLine(parser: Parser, text: string): Quad[] | { cause: string } {
  try {
    return parser.parse(text);
  } catch (error) {
    return { cause: shortened(faultOf(error as Error).cause, 200) };
  }
}

async function readRest(reading: Reading, rest: Rest, grammar: Grammar): Promise<Prefixes> {
  const prefixes = new Map<string, string>();
  // n3 parses each chunk as it is emitted, so nothing queues up.
  const source = new EventEmitter();
  rdfParser(grammar).parse(
    source,
    (error, quad) => {
      if (quad) add(reading, quad);
      if (!error) return;
      const { cause, line } = faultOf(error);
      const message = `not valid RDF: ${shortened(cause, 200)}${hint(reading, cause, grammar)}`;
      throw reading.error(message, line && rest.line + line - 1);
    },
    (prefix, namespace) => addPrefix(prefixes, prefix, namespace.value),
  );
  for await (const text of rest.texts) source.emit('data', text);
  source.emit('end');
  return prefixes;
}

function add({ graph, blankPrefix }: Reading, { subject, predicate, object }: Quad): void {
  graph.add(
    nameOfTerm(subject, blankPrefix),
    nameOfTerm(predicate, blankPrefix),
    nameOfTerm(object, blankPrefix),
  );
}

function hint({ options }: Reading, cause: string, grammar: Grammar): string {
  if (grammar === 'Turtle' && /graph|got \{/i.test(cause)) {
    return `; for named graphs, say ${option('format', 'trig')}`;
  }
  if (grammar === 'Turtle' && cause.startsWith('Expected punctuation')) {
    return `; if a fourth term names a graph, say ${option('format', 'nquads')}`;
  }
  return options.skipBadLines ? '; lines can be skipped only in N-Triples and N-Quads' : '';
}

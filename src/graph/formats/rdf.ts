import { EventEmitter } from 'node:events';
import { type BaseQuad, DataFactory, Parser, type Term } from 'n3';
import { InputError } from '../../errors.js';
import type { GraphBuilder } from '../builder.js';
import type { Prefixes } from '../prefixes.js';

const XSD_STRING = 'http://www.w3.org/2001/XMLSchema#string';

/** Reads Turtle, of which N-Triples is a part. */
export async function readRdf(
  texts: AsyncIterable<string>,
  file: string,
  graph: GraphBuilder,
): Promise<Prefixes> {
  const prefixes = new Map<string, string>();
  let unnamed = 0;
  // Blank nodes keep their labels, and no label can clash with the name given to `[]`.
  const blankNode = (label?: string): Term => DataFactory.blankNode(label || `[${++unnamed}]`);
  const factory = { ...DataFactory, blankNode } as typeof DataFactory;
  // n3 parses each chunk as it is emitted, so nothing queues up.
  const input = new EventEmitter();
  new Parser({ format: 'Turtle', blankNodePrefix: '', factory }).parse(
    input,
    (error, quad) => {
      if (error) throw syntaxError(file, error);
      if (quad) graph.add(nameOf(quad.subject), nameOf(quad.predicate), nameOf(quad.object));
    },
    (prefix, namespace) => prefixes.set(prefix, namespace.value),
  );
  for await (const text of texts) input.emit('data', text);
  input.emit('end');
  return prefixes;
}

/** An IRI is named without its brackets, and any other term as N-Triples writes it. */
function nameOf(term: Term | BaseQuad): string {
  return term.termType === 'NamedNode' && term.value !== '' ? term.value : written(term);
}

function written(term: Term | BaseQuad): string {
  switch (term.termType) {
    case 'Literal': {
      const text = JSON.stringify(term.value);
      if (term.language) return text + term.id.slice(term.id.lastIndexOf('@'));
      return term.datatype.value === XSD_STRING ? text : `${text}^^<${term.datatype.value}>`;
    }
    case 'Quad':
      return `<<( ${[term.subject, term.predicate, term.object].map(written).join(' ')} )>>`;
    case 'BlankNode':
      return `_:${term.value}`;
    default:
      return `<${term.value}>`;
  }
}

function syntaxError(file: string, { message }: Error): InputError {
  const [, cause = message, line] = /^(.*) on line (\d+)\.$/s.exec(message) ?? [];
  return new InputError(`${file}${line ? `:${line}` : ''}: not valid RDF: ${cause}`);
}

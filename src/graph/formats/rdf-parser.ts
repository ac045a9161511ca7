import { DataFactory, Parser } from 'n3';
import { nameOfTerm } from '../rdf/terms.js';

export type Grammar = 'N-Triples' | 'N-Quads' | 'Turtle' | 'TriG';

/** The parts of n3's parser that are mended here. It has no options for them. */
interface Internals {
  readonly _base: string;
  _literalLanguage: string;
  readonly _literalValue: string;
  _resolveRelativeIRI(iri: string): string | null;
  _completeLiteral(token: { type: string; value: string }, component: string): object | undefined;
}

const { _resolveRelativeIRI: resolve, _completeLiteral: complete } =
  Parser.prototype as unknown as Internals;

/** A parser that keeps blank nodes' labels, relative IRIs and long language tags as they are written. */
export function rdfParser(grammar: Grammar): Parser {
  let unnamed = 0;
  // No label can clash with the name given to `[]`.
  const blankNode = (label?: string): unknown => DataFactory.blankNode(label || `[${++unnamed}]`);
  const factory = { ...DataFactory, blankNode } as typeof DataFactory;
  const parser = new Parser({ format: grammar, blankNodePrefix: '', factory });
  return Object.assign(parser, {
    _resolveRelativeIRI: resolveIfBased,
    _completeLiteral: completeAnyLanguage,
  });
}

/** With no absolute base, n3 makes `undefined/x` of `</x>`, and `/x` of both `<./x>` and `<../x>`. */
function resolveIfBased(this: Internals, iri: string): string | null {
  const base = this._base;
  if (base === '') return iri;
  const needsNoPath = /^[a-z][a-z0-9+.-]*:/i.test(base) || /^(?:[/?#]|$)/.test(iri);
  if (needsNoPath || base.startsWith('/')) return resolve.call(this, iri);
  return base.slice(0, base.split('?')[0].lastIndexOf('/') + 1) + iri;
}

/** n3 refuses a subtag of over eight letters. The grammar does not, and Wikidata has `zh-classical`. */
function completeAnyLanguage(
  this: Internals,
  token: { type: string; value: string },
  component: string,
): object | undefined {
  if (token.type !== 'langcode') return complete.call(this, token, component);
  const completed = complete.call(this, { ...token, value: 'und' }, component);
  this._literalLanguage = token.value;
  return { ...completed, literal: DataFactory.literal(this._literalValue, token.value) };
}

const PLAIN_IRI = /^<[^\0- <>"{}|^`\\]+>$/;

/** Gives the name of one term in Turtle's syntax, or undefined if the text is not one. */
export function termReader(blankPrefix: string): (text: string) => string | undefined {
  const parser = rdfParser('Turtle');
  return (text) => {
    if (PLAIN_IRI.test(text)) return text.slice(1, -1);
    try {
      const quads = parser.parse(`<s> <p> ${text} .`);
      return quads.length === 1 ? nameOfTerm(quads[0].object, blankPrefix) : undefined;
    } catch {
      return undefined;
    }
  };
}

/** The cause in one of n3's errors, and its line, counted from 1. */
export function faultOf({ message }: Error): { cause: string; line: number | undefined } {
  const [, cause = message, line] = /^(.*) on line (\d+)\.$/s.exec(message) ?? [];
  return { cause, line: line ? Number(line) : undefined };
}

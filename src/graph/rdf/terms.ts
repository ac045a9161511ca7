export const RDF_TYPE = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#type';
export const XSD_STRING = 'http://www.w3.org/2001/XMLSchema#string';

/** The label of an edge that its source gives none. */
export const DEFAULT_LABEL = 'edge';

/** As much of an RDF/JS term as its name needs. */
export interface Term {
  readonly termType: string;
  readonly value: string;
  readonly language?: string;
  readonly direction?: string | null;
  readonly datatype?: { readonly value: string };
  readonly subject?: Term;
  readonly predicate?: Term;
  readonly object?: Term;
}

/** An IRI is named without its brackets, and any other term as N-Triples writes it. */
export function nameOfTerm(term: Term, blankPrefix = '_:'): string {
  return term.termType === 'NamedNode' && term.value !== ''
    ? term.value
    : written(term, blankPrefix);
}

function written(term: Term, blankPrefix: string): string {
  switch (term.termType) {
    case 'Literal': {
      const text = JSON.stringify(term.value);
      const { language, direction, datatype } = term;
      if (language) return `${text}@${language.toLowerCase()}${direction ? `--${direction}` : ''}`;
      return !datatype || datatype.value === XSD_STRING ? text : `${text}^^<${datatype.value}>`;
    }
    case 'Quad': {
      const parts = [term.subject, term.predicate, term.object] as Term[];
      return `<<( ${parts.map((part) => written(part, blankPrefix)).join(' ')} )>>`;
    }
    case 'BlankNode':
      return blankPrefix + term.value;
    case 'Variable':
      return `?${term.value}`;
    default:
      return `<${term.value}>`;
  }
}

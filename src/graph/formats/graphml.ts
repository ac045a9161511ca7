import sax from 'sax';
import { option } from '../../errors.js';
import { shortened } from '../../text/shown.js';
import { DEFAULT_LABEL } from '../rdf/terms.js';
import type { Reading } from './reading.js';

type Attributes = Readonly<Record<string, string | undefined>>;

/** The attributes that may hold an edge's label, the best first. `labelE` is TinkerPop's. */
const LABEL_NAMES = [
  'labele',
  'label',
  'edge label',
  'predicate',
  'relation',
  'relationship',
  'interaction',
  'edge_type',
  'rel_type',
  'type',
  'kind',
];
/** Elements are held while they are open, so their depth is bounded. */
const DEEPEST = 1000;

interface Key {
  readonly name: string;
  /** Its place among the names of labels, or -1. */
  readonly rank: number;
  fallback?: string;
}

interface OpenEdge {
  readonly depth: number;
  readonly source: string;
  readonly target: string;
  readonly isDirected: boolean;
  /** The texts of its `data` elements that may be its label. */
  readonly texts: Map<Key, string>;
  /** Neo4j and Gephi write the label as an attribute of the element. */
  readonly label: string | undefined;
}

/** Reads GraphML, with all its graphs as one. No entity is expanded but XML's own five. */
export async function readGraphml(reading: Reading): Promise<void> {
  const options = { position: true, strictEntities: true } as sax.SAXOptions;
  const parser = sax.parser(true, options);
  const document = new GraphmlDocument(reading, () => parser.line + 1);
  parser.onerror = ({ message }) => {
    const [cause] = message.split('\n');
    const note = cause.includes('entity') ? '; entities that a file defines are not expanded' : '';
    throw reading.error(`not valid XML: ${shortened(cause, 200)}${note}`, parser.line + 1);
  };
  parser.onopentag = ({ name, attributes }) => document.open(name, attributes as Attributes);
  parser.onclosetag = () => document.close();
  parser.ontext = parser.oncdata = (text) => document.text(text);
  for await (const text of reading.input.texts()) parser.write(text);
  parser.close();
  document.end();
}

class GraphmlDocument {
  readonly #reading: Reading;
  readonly #line: () => number;
  readonly #labelNames: readonly string[];
  /** The open elements, each with the direction of edges inside it. */
  readonly #open: { readonly name: string; readonly isDirected: boolean }[] = [];
  readonly #edges: OpenEdge[] = [];
  readonly #keys = new Map<string | undefined, Key>();
  readonly #labelSources = new Set<string>();
  #rootPrefix: string | undefined;
  #lastKey: Key | undefined;
  /** The text of the element at this depth is being gathered. */
  #gathering: { readonly depth: number; readonly key: Key; text: string } | undefined;

  constructor(reading: Reading, line: () => number) {
    const { columns } = reading.options;
    if (columns && (columns[0] !== 'source' || columns.at(-1) !== 'target')) {
      const example = option('columns', ['source', 'NAME', 'target']);
      throw reading.error(`in GraphML only the label's attribute can be chosen, as in ${example}`);
    }
    this.#reading = reading;
    this.#line = line;
    this.#labelNames = columns?.slice(1, -1).map((name) => `${name}`.toLowerCase()) ?? LABEL_NAMES;
  }

  open(qualified: string, attributes: Attributes): void {
    const parent = this.#open.at(-1);
    this.#rootPrefix ??= this.#prefixOfRoot(qualified);
    const name = qualified.startsWith(this.#rootPrefix)
      ? qualified.slice(this.#rootPrefix.length)
      : qualified;
    const isDirected =
      name === 'graph' ? this.#edgeDefault(attributes) : (parent?.isDirected ?? true);
    const depth = this.#open.push({ name, isDirected });
    if (depth > DEEPEST) throw this.#error(`elements are nested over ${DEEPEST} deep`);
    const place = `${parent?.name}/${name}`;
    if (place === 'graphml/key') this.#declare(attributes);
    else if (place === 'key/default' && this.#lastKey) this.#gather(this.#lastKey);
    else if (place === 'graph/edge') this.#openEdge(attributes, isDirected);
    else if (place === 'edge/data')
      this.#gather(this.#keys.get(attributes.key) ?? this.#key(attributes.key));
    else if (place === 'graph/hyperedge')
      this.#reading.badLine('a hyperedge has no source and target', this.#line());
    else if (place === 'graph/locator') throw this.#error('this graph is kept in another file');
    else if (name === 'y:EdgeLabel') this.#gather(this.#key('label'));
  }

  text(text: string): void {
    if (this.#gathering?.depth === this.#open.length) this.#gathering.text += text;
  }

  close(): void {
    const depth = this.#open.length;
    const edge = this.#edges.at(-1);
    if (this.#gathering?.depth === depth) {
      const { key, text } = this.#gathering;
      if (this.#open[depth - 1].name === 'default') key.fallback = text.trim();
      else edge?.texts.set(key, text.trim());
      this.#gathering = undefined;
    }
    if (edge?.depth === depth) this.#add(this.#edges.pop() as OpenEdge);
    this.#open.pop();
  }

  end(): void {
    const reading = this.#reading;
    const { columns, label } = reading.options;
    if (this.#rootPrefix === undefined) throw reading.error('there is no <graphml> element');
    const names = [...this.#keys.values()].map((key) => JSON.stringify(key.name)).join(', ');
    if (this.#labelSources.size > 0) {
      const why = columns ? option('columns') : 'its name';
      reading.choose('Label', `the attribute ${[...this.#labelSources].join(' or ')}`, why);
      return;
    }
    if (columns?.length === 3) {
      throw reading.error(
        `no edge has the attribute ${JSON.stringify(columns[1])}${names && `; there are ${names}`}`,
      );
    }
    reading.choose(
      'Label',
      JSON.stringify(label ?? DEFAULT_LABEL),
      label ? option('label') : 'no attribute has labels',
    );
    if (names === '' || columns || label) return;
    const example = option('columns', ['source', 'NAME', 'target']);
    reading.warn(
      `every edge is labelled ${DEFAULT_LABEL}; to take labels from one of ${names}, say ${example}`,
    );
  }

  #prefixOfRoot(name: string): string {
    if (/^(?:[^:]+:)?graphml$/.test(name)) return name.slice(0, -'graphml'.length);
    throw this.#error(`this XML is <${shortened(name)}>, not <graphml>`);
  }

  #edgeDefault({ edgedefault = 'directed' }: Attributes): boolean {
    if (edgedefault === 'directed' || edgedefault === 'undirected')
      return edgedefault === 'directed';
    throw this.#error(`edgedefault is directed or undirected, not ${shortened(edgedefault)}`);
  }

  #declare(attributes: Attributes): void {
    const isForEdges =
      ['edge', 'all'].includes(attributes.for ?? 'all') && !attributes['yfiles.type'];
    this.#lastKey = isForEdges ? this.#key(attributes['attr.name'] ?? attributes.id) : undefined;
    if (this.#lastKey) this.#keys.set(attributes.id, this.#lastKey);
  }

  #key(name = ''): Key {
    return { name, rank: this.#labelNames.indexOf(name.toLowerCase()) };
  }

  #gather(key: Key): void {
    if (key.rank >= 0) this.#gathering = { depth: this.#open.length, key, text: '' };
  }

  #openEdge({ source = '', target = '', directed, label }: Attributes, byDefault: boolean): void {
    if (directed !== undefined && !/^(?:true|false|0|1)$/.test(directed)) {
      throw this.#error(`directed is true or false, not ${shortened(directed)}`);
    }
    const isDirected = directed === undefined ? byDefault : directed === 'true' || directed === '1';
    this.#edges.push({
      depth: this.#open.length,
      source,
      target,
      isDirected,
      label,
      texts: new Map(),
    });
  }

  #add({ source, target, isDirected, texts, label: own }: OpenEdge): void {
    const { graph, options } = this.#reading;
    if (source === '' || target === '') {
      this.#reading.badLine('an edge needs a source and a target', this.#line());
      return;
    }
    if (own) texts.set(this.#key('label'), own);
    for (const key of this.#keys.values())
      if (key.fallback && !texts.has(key)) texts.set(key, key.fallback);
    const [best] = [...texts]
      .filter(([key, text]) => key.rank >= 0 && text !== '')
      .sort(([one], [other]) => one.rank - other.rank);
    if (best) this.#labelSources.add(JSON.stringify(best[0].name));
    const label = best?.[1] ?? options.label ?? DEFAULT_LABEL;
    if (/\p{Surrogate}/u.test(`${source} ${label} ${target}`))
      throw this.#error('a name has half of a character');
    graph.add(source, label, target);
    if (!isDirected) graph.add(target, label, source);
  }

  #error(cause: string): Error {
    return this.#reading.error(cause, this.#line());
  }
}

import { InputError } from '../errors.js';
import { shown } from '../text/shown.js';
import type { GraphBuilder } from './builder.js';
import type { Prefixes } from './rdf/prefixes.js';
import { DEFAULT_LABEL, nameOfTerm, type Term } from './rdf/terms.js';

type Triple = readonly [source: string, label: string, target: string];

/** An RDF/JS quad. Its graph is not looked at, so a dataset is read as the union of its graphs. */
export interface RdfQuad {
  readonly subject: Term;
  readonly predicate: Term;
  readonly object: Term;
}

/** As much of a graphology graph as is read. */
export interface GraphologyGraph {
  edgeEntries(): Iterable<{
    readonly source: string;
    readonly target: string;
    readonly attributes: object;
    readonly undirected: boolean;
  }>;
}

export type GraphSource = Iterable<Triple> | Iterable<RdfQuad> | GraphologyGraph;

export interface SourceOptions {
  /** The attribute of a graphology edge that holds its label. Default: `label`. */
  readonly labelAttribute?: string;
}

/** Adds triples, RDF/JS quads or a graphology graph. Gives prefixes, if only none, for RDF. */
export function addAll(
  builder: GraphBuilder,
  source: GraphSource,
  options?: SourceOptions,
): Prefixes | undefined {
  const edges = isGraphology(source) ? graphologyEdges(source, options?.labelAttribute) : source;
  if (typeof edges?.[Symbol.iterator] !== 'function') {
    throw new InputError(
      `a graph is made from triples, RDF/JS quads or a graphology graph, not ${shown(source)}`,
    );
  }
  let count = 0;
  let isRdf = false;
  for (const item of edges as Iterable<unknown>) {
    count++;
    let edge = item;
    if (!Array.isArray(item) && isQuad(item)) {
      isRdf = true;
      edge = [nameOfTerm(item.subject), nameOfTerm(item.predicate), nameOfTerm(item.object)];
    }
    if (!isTriple(edge)) {
      throw new InputError(
        `edge ${count} is ${shown(edge)}, not three non-empty strings of well-formed text, or an RDF/JS quad`,
      );
    }
    builder.add(edge[0], edge[1], edge[2]);
  }
  return isRdf ? new Map() : undefined;
}

function isGraphology(source: unknown): source is GraphologyGraph {
  return typeof (source as GraphologyGraph | null)?.edgeEntries === 'function';
}

function* graphologyEdges(graph: GraphologyGraph, attribute?: string): Generator<unknown[]> {
  let [edges, labelled] = [0, 0];
  for (const { source, target, attributes, undirected } of graph.edgeEntries()) {
    const value = (attributes as Record<string, unknown>)[attribute ?? 'label'] ?? '';
    const label = typeof value === 'object' ? value : String(value) || DEFAULT_LABEL;
    edges++;
    if (value !== '') labelled++;
    yield [source, label, target];
    if (undirected) yield [target, label, source];
  }
  if (attribute !== undefined && edges > 0 && labelled === 0) {
    throw new InputError(`no edge has the attribute ${shown(attribute)}`);
  }
}

function isQuad(item: unknown): item is RdfQuad {
  const { subject, predicate, object } = (item ?? {}) as Partial<RdfQuad>;
  return [subject, predicate, object].every(
    (term) => typeof term?.termType === 'string' && typeof term.value === 'string',
  );
}

function isTriple(edge: unknown): edge is Triple {
  if (!Array.isArray(edge) || edge.length !== 3) return false;
  return isName(edge[0]) && isName(edge[1]) && isName(edge[2]);
}

function isName(name: unknown): boolean {
  return typeof name === 'string' && name !== '' && !/\p{Surrogate}/u.test(name);
}

import { labelsIn, type Predicates } from '../../paths/label-set.js';
import type { Path } from '../../paths/path.js';
import {
  addPrefix,
  declaredBy,
  expandPrefixed,
  type Prefixes,
  toPrefixes,
} from '../../paths/prefixed-names.js';
import type { View } from '../../paths/views.js';
import type { Graph } from '../graph.js';
import { expandLabels, expandName, expandViewNames, labelSpeller } from './prefixes.js';
import { RDF_TYPE } from './terms.js';

/** The graphs of one call. `rewrite` and `contains` have none. */
export interface Graphs {
  /** The graph whose labels the expressions speak of. */
  readonly database?: Graph;
  readonly viewgraph?: Graph;
}

/** How the command line's `--prefix` reaches a call that reads no graph. */
export interface PrefixOptions {
  readonly prefixes?: Prefixes;
}

/** The options that hold names. */
interface NamingOptions extends PrefixOptions {
  readonly predicates?: Predicates;
  readonly from?: string;
  readonly to?: string;
  readonly sources?: Iterable<string>;
  readonly targets?: Iterable<string>;
}

export interface InFull<Options> {
  readonly queries: readonly Path[];
  readonly views: readonly View[];
  readonly options: Options;
  /** For labels that stand elsewhere, as in constraints. */
  readonly spell: (label: string) => string;
  /** For the names of nodes. */
  readonly node: (name: string) => string;
  /** Unset if nothing in the call is RDF or declares a prefix. Then all is as it was given. */
  readonly prefixes: Prefixes | undefined;
}

/**
 * The inputs of one call with every prefixed name written in full, so that it means the same in all
 * of them. What a query declares comes first, then what the views do, then the options, and
 * last the graphs' files.
 */
export function inFull<Options extends NamingOptions>(
  { database, viewgraph }: Graphs,
  queries: readonly Path[],
  views: readonly View[],
  options: Options,
): InFull<Options> {
  const graphs = [viewgraph, database].filter((graph) => graph !== undefined);
  const viewPaths = views.map((view) => view.path);
  const declared = new Map([
    ...toPrefixes(options.prefixes ?? {}),
    ...[...viewPaths, ...queries].flatMap((path) => [...declaredBy(path)]),
  ]);
  if (declared.size === 0 && graphs.every((graph) => !graph.prefixes)) {
    const same = (name: string): string => name;
    return { queries, views, options, spell: same, node: same, prefixes: undefined };
  }
  const prefixes = new Map<string, string>();
  for (const graph of graphs)
    for (const entry of graph.prefixes ?? []) addPrefix(prefixes, ...entry);
  for (const entry of declared) prefixes.set(...entry);

  const given = [...queries, ...viewPaths];
  const labels = database?.labels ?? plainLabels(given, options.predicates, prefixes);
  const { paths, predicates } = expandLabels({ labels, prefixes }, given, options.predicates);
  const named = viewgraph ? expandViewNames({ labels: viewgraph.labels, prefixes }, views) : views;
  const node = (name: string): string => nodeInFull(name, graphs, declared, prefixes);
  const nodes = (names?: Iterable<string>): Iterable<string> | undefined =>
    typeof names === 'object' && names?.[Symbol.iterator] ? Array.from(names, node) : names;
  return {
    queries: paths.slice(0, queries.length),
    views: named.map((view, index) => ({ ...view, path: paths[queries.length + index] })),
    options: {
      ...options,
      predicates,
      from: options.from && node(options.from),
      to: options.to && node(options.to),
      sources: nodes(options.sources),
      targets: nodes(options.targets),
    },
    spell: labelSpeller({ labels, prefixes }),
    node,
    prefixes,
  };
}

/** With no database to ask, `a` stays a label of its own unless `rdf:type` is mentioned too. */
function plainLabels(
  paths: readonly Path[],
  predicates: Predicates | undefined,
  prefixes: Prefixes,
): string[] {
  const mentioned = [...labelsIn(paths, predicates)].map((label) => expandName(label, prefixes));
  return mentioned.includes(RDF_TYPE)
    ? mentioned.filter((label) => label !== 'a')
    : ['a', ...mentioned];
}

function nodeInFull(
  name: string,
  graphs: readonly Graph[],
  declared: Prefixes,
  prefixes: Prefixes,
): string {
  // Whoever uses the name refuses one of the wrong type.
  if (typeof name !== 'string') return name;
  const isNode = (one: string): boolean =>
    graphs.some(({ nodes }) => nodes.idOf(one) >= 0 && nodes.nameOf(nodes.idOf(one)) === one);
  return (
    expandPrefixed(name, declared)[0] ?? (isNode(name) ? name : expandName(name, prefixes, isNode))
  );
}

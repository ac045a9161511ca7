import { Store, type Term } from 'oxigraph';
import type { Graph, Pair, Path } from '../../src/index.js';
import { hasEmptyWord } from '../../src/paths/path.js';
import type { MethodModule } from '../methods/interface.js';
import { expressionsUnder, labelsMatching } from './expressions.js';
import { edgeLines, numbered, pairsOutside } from './numbered-graph.js';

/** A label that no edge has. */
const NO_EDGE = '<l:none>';

/** Oxigraph's store in memory, in its WebAssembly build. It gets the query as a property path. */
const load: MethodModule = ({ graph, views }) => {
  const { names, numbers, edges } = numbered(graph);
  const store = new Store();
  for (const [label, ends] of edges.entries()) {
    const triples = edgeLines(
      ends,
      (source, target) => `<n:${source}> <l:${label}> <n:${target}> .\n`,
    );
    store.load(triples, { format: 'application/n-triples', no_transaction: true });
  }
  const expressionOf = expressionsUnder(views);
  const select = (sparql: string): Map<string, Term>[] =>
    store.query(sparql) as Map<string, Term>[];
  const nameIn = (row: Map<string, Term>, variable: string): string =>
    names[Number(row.get(variable)?.value.slice('n:'.length))];

  return ({ query, from, to, sameEnds, count }) => {
    const path = expressionOf(query);
    if ([from, to].some((end) => end !== undefined && !numbers.has(end))) {
      return pairsOutside(hasEmptyWord(path), from, to);
    }
    const subject = from === undefined ? '?s' : `<n:${numbers.get(from)}>`;
    const free = sameEnds ? '?s' : '?o';
    const object = to === undefined ? free : `<n:${numbers.get(to)}>`;
    const pairs = `SELECT DISTINCT ?s ?o { ${subject} ${toSparql(path, graph)} ${object} }`;
    if (count) return Number(select(`SELECT (COUNT(*) AS ?n) { ${pairs} }`)[0].get('n')?.value);
    return select(pairs).map(
      (row): Pair => [from ?? nameIn(row, 's'), to ?? nameIn(row, free.slice(1))],
    );
  };
};
export default load;

/** SPARQL has no counts and no empty word, so those are written out. */
function toSparql(path: Path, graph: Graph): string {
  const all = (parts: string[]): string => `(${parts.join('/') || `${NO_EDGE}?`})`;
  const any = (parts: string[]): string => `(${parts.join('|') || NO_EDGE})`;
  switch (path.kind) {
    case 'sequence':
    case 'union':
      return (path.kind === 'union' ? any : all)(path.parts.map((part) => toSparql(part, graph)));
    case 'inverse':
      return `(^${toSparql(path.path, graph)})`;
    case 'repeat': {
      const { min, max } = path;
      const part = toSparql(path.path, graph);
      const copies = (count: number, text: string): string[] =>
        Array(Math.max(0, count)).fill(text);
      return max === Infinity
        ? all([...copies(min - 1, part), `${part}${min === 0 ? '*' : '+'}`])
        : all([...copies(min, part), ...copies(max - min, `${part}?`)]);
    }
    default: {
      const matched = new Set(labelsMatching(path, graph));
      const others = [...graph.labels.keys()].filter((label) => !matched.has(label));
      const iris = (labels: Iterable<number>): string[] =>
        Array.from(labels, (label) => `<l:${label}>`);
      return path.kind === 'except' ? `(!${any(iris(others))})` : any(iris(matched));
    }
  }
}

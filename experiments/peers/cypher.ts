import type { Graph, Path } from '../../src/index.js';
import { UnsupportedError } from '../methods/interface.js';
import { labelsMatching } from './expressions.js';

/** One edge with any of the labels or, if it `repeats`, a shortest path of such edges. */
interface Hop {
  readonly labels: readonly number[];
  readonly backward: boolean;
  readonly repeats?: boolean;
}

/** Cypher has no regular expressions, so a query becomes a union of chains of hops. */
type Chains = readonly (readonly Hop[])[];

const MOST_CHAINS = 64;

/** A query for the distinct numbers of `source` and `target`. Null if the path matches nothing. */
export function toCypher(
  path: Path,
  graph: Graph,
  ends: { from?: number; to?: number; sameEnds?: boolean },
): string | null {
  const { from, to, sameEnds } = ends;
  const reversed = from === undefined && to !== undefined;
  const [start, end] = reversed ? [to, undefined] : [from, sameEnds ? 'n0.id' : to];
  const queries = chainsOf(path, graph, reversed).map((chain) => {
    const hops = chain.map(({ labels, backward, repeats }, at) => {
      const types = labels.map((label) => `L${label}`).join('|');
      const edge = `[:${types}${repeats ? '* SHORTEST' : ''}]`;
      const arrow = backward ? `<-${edge}-` : `-${edge}->`;
      return `MATCH (n${at})${arrow}(n${at + 1}:N) WITH DISTINCT n0, n${at + 1}`;
    });
    const last = `n${chain.length}.id`;
    const [source, target] = reversed ? [last, 'n0.id'] : ['n0.id', last];
    return [
      `MATCH (n0:N${start === undefined ? '' : ` {id: ${start}}`})`,
      ...hops,
      end === undefined ? '' : `WHERE ${last} = ${end}`,
      // Without the + 0, a union in Kuzu 0.11 with a branch that returns one column twice is wrong.
      `RETURN ${source} AS source, ${target} + 0 AS target`,
    ].join(' ');
  });
  return queries.join(' UNION ') || null;
}

function chainsOf(path: Path, graph: Graph, backward: boolean): Chains {
  switch (path.kind) {
    case 'inverse':
      return chainsOf(path.path, graph, !backward);
    case 'sequence': {
      const parts = backward ? path.parts.toReversed() : path.parts;
      return parts.map((part) => chainsOf(part, graph, backward)).reduce(followedBy, [[]]);
    }
    case 'union':
      return merged(path.parts.flatMap((part) => chainsOf(part, graph, backward)));
    case 'repeat': {
      const body = chainsOf(path.path, graph, backward);
      const optional =
        path.max === Infinity ? [starOf(body)] : Array(path.max - path.min).fill([[], ...body]);
      return [...Array(path.min).fill(body), ...optional].reduce(followedBy, [[]]);
    }
    default: {
      const labels = labelsMatching(path, graph);
      return labels.length > 0 ? [[{ labels, backward }]] : [];
    }
  }
}

function followedBy(first: Chains, second: Chains): Chains {
  if (first.length * second.length > MOST_CHAINS) {
    throw new UnsupportedError(`in Cypher it is a union of more than ${MOST_CHAINS} patterns`);
  }
  return first.flatMap((start) => second.map((rest) => [...start, ...rest]));
}

/** The same chains, with all single edges of one direction as one hop. */
function merged(chains: Chains): Chains {
  const isEdge = (chain: readonly Hop[]): boolean => chain.length === 1 && !chain[0].repeats;
  const edges = chains.filter(isEdge).flat();
  const hops = [false, true].flatMap((backward) => {
    const labels = edges.flatMap((hop) => (hop.backward === backward ? hop.labels : []));
    return labels.length > 0 ? [[{ labels: [...new Set(labels)], backward }]] : [];
  });
  return [...hops, ...chains.filter((chain) => !isEdge(chain))];
}

/** A shortest path never returns to its start, so the empty chain gives those pairs. */
function starOf(body: Chains): Chains {
  const chains = body.filter((chain) => chain.length > 0);
  if (chains.length > 1 || chains[0]?.length > 1) {
    throw new UnsupportedError('Cypher repeats only single edges that all point one way');
  }
  return [[], ...chains.map(([hop]) => [{ ...hop, repeats: true }])];
}

import { pick, randomStream } from '../../generators/random.js';
import { evaluate, type Graph } from '../../src/index.js';
import { printPath } from '../../src/paths/print.js';
import type { LoggedQuery } from '../workloads/query-log.js';

/** Draws of labels and an end for one query, after which it stands though it has no answer. */
const TRIES = 30;

/**
 * A log's fixed-end queries, moved to another graph, as lines of a file of queries. Each keeps its
 * shape and its fixed ends. Its labels become those of random edges, and a fixed end an end of one
 * of these edges. They are drawn again until a path of one edge or more answers the query.
 */
export function queryMix(log: readonly LoggedQuery[], graph: Graph, count: number): string[] {
  const edges = [...graph.edges()];
  const fixed = log.filter(({ from, to }) => from !== undefined || to !== undefined);
  return Array.from({ length: count }, (_, at) => {
    const { path, from, to } = fixed[Math.floor((at * fixed.length) / count)];
    const random = randomStream(1, at, 'query mix');
    const shape = printPath(path);
    for (let tries = 1; ; tries++) {
      const drawn = new Map(shape.match(/<[^>]*>/g)?.map((iri) => [iri, pick(random, edges)]));
      const query = shape.replace(/<[^>]*>/g, (iri) => drawn.get(iri)?.[1] as string);
      const node = pick(random, [...drawn.values()])[pick(random, [0, 2])];
      const pairs = [...evaluate(graph, query, from === undefined ? { to: node } : { from: node })];
      const others = pairs.filter(([source, target]) => source !== target);
      if (others.length === 0 && tries < TRIES) continue;
      const [source, target] = pick(random, others) ?? [node, node];
      const subject = from === undefined ? '?x' : `<${source}>`;
      return `${subject} ${query} ${to === undefined ? '?y' : `<${target}>`}`;
    }
  });
}

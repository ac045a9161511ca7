import { type Graph, type Path, parsePath, parseViews, rewrite } from '../../src/index.js';
import { labelsOfStep, NO_PREDICATES } from '../../src/paths/label-set.js';
import { NOTHING, type Step } from '../../src/paths/path.js';

/** For the peers that take an expression: the query or, with views, its rewriting. Each is made once. */
export function expressionsUnder(viewsText?: string): (query: string) => Path {
  const views = viewsText ? parseViews(viewsText) : undefined;
  const made = new Map<string, Path>();
  return (query) => {
    if (!made.has(query)) {
      const text = views ? rewrite(views, query).expression() : query;
      made.set(query, text === null ? NOTHING : parsePath(text));
    }
    return made.get(query) as Path;
  };
}

/** The numbers of the graph's labels that a step matches. */
export function labelsMatching(step: Step, graph: Graph): number[] {
  const { labels, complement } = labelsOfStep(step, NO_PREDICATES);
  return graph.labels.flatMap((label, number) => (labels.has(label) !== complement ? number : []));
}

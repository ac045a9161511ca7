import { type Graphs, type InFull, inFull } from '../graph/rdf/in-full.js';
import type { Path } from '../paths/path.js';
import type { View } from '../paths/views.js';
import {
  type Constraint,
  type ConstraintOptions,
  sidesOf,
  toConstraints,
  withSides,
} from './constraints.js';

/** As `inFull`, for a call that takes constraints. Its options get them parsed and in full too. */
export function inFullWithConstraints<
  Options extends ConstraintOptions & Parameters<typeof inFull>[3],
>(
  graphs: Graphs,
  queries: readonly Path[],
  views: readonly View[],
  options: Options,
): InFull<Options & { readonly constraints: readonly Constraint[] }> {
  const given = toConstraints(options);
  const full = inFull(graphs, [...given.flatMap(sidesOf), ...queries], views, options);
  const paths = full.queries;
  const constraints = full.prefixes
    ? given.map((one, index) => withSides(one, paths[2 * index], paths[2 * index + 1]))
    : given;
  return {
    ...full,
    queries: paths.slice(2 * given.length),
    options: { ...full.options, constraints },
  };
}

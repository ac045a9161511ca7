import { pathToFileURL } from 'node:url';
import { randomStream } from '../../generators/random.js';
import { InputError, LimitError } from '../../src/errors.js';
import { type Edge, Graph } from '../../src/graph/graph.js';
import { toPath } from '../../src/paths/parse.js';
import type { Path } from '../../src/paths/path.js';
import { toViews, type View } from '../../src/paths/views.js';
import type { Config } from '../config.js';
import { isMapping, unknownKey } from '../settings-file.js';
import type { Material } from './prepare.js';

/** A set from a generator of the user's own. With no graph, only its automata are measured. */
export interface GeneratedSet {
  readonly query: Path | string;
  /** Without them, the query runs on the database itself. */
  readonly views?: readonly View[] | string;
  /** The answers of the views. If it is left out, they are found on the database. */
  readonly viewgraph?: Graph | Iterable<Edge>;
  readonly database?: Graph | Iterable<Edge>;
  readonly from?: string;
  readonly to?: string;
  readonly name?: string;
}

/** The default export of `workload.module`. `random` is uniform in [0, 1), by the seed and `k`. */
export type SetGenerator<Settings = Readonly<Record<string, unknown>>> = (
  k: number,
  random: () => number,
  settings: Settings,
) => GeneratedSet | Promise<GeneratedSet>;

const KEYS = ['query', 'views', 'viewgraph', 'database', 'from', 'to', 'name'];

/** Set number `set` of the generator in `file`. Whatever goes wrong in it is the user's to mend. */
export async function generateOwnSet(file: string, config: Config, set: number): Promise<Material> {
  try {
    const { default: generate } = await import(pathToFileURL(file).href);
    if (typeof generate !== 'function') throw new InputError('its default export is no function');
    const random = randomStream(config.seed, set, 'module');
    return materialOf(await generate(set, random, config.workload?.settings ?? {}));
  } catch (error) {
    if (error instanceof LimitError) throw error;
    const cause = error instanceof InputError ? error.message : String(error);
    throw new InputError(`${file}, set ${set}: ${cause}`);
  }
}

function materialOf(given: GeneratedSet): Material {
  if (!isMapping(given as unknown) || !given.query) {
    throw new InputError('it must return an object with a query');
  }
  const stray = Object.keys(given).find((key) => !KEYS.includes(key));
  if (stray) throw new InputError(`${stray} ${unknownKey(stray, KEYS)}`);
  const { query, views, viewgraph, database, from, to, name } = given;
  if (!views && (viewgraph || !database)) {
    throw new InputError('it must return views, or a database and no viewgraph');
  }
  if ([from, to, name].some((text) => text !== undefined && typeof text !== 'string')) {
    throw new InputError('from, to and name must be strings');
  }
  return {
    queries: [{ name, path: toPath(query), from, to }],
    views: views ? toViews(views) : undefined,
    ...(viewgraph ? { viewgraph: toGraph(viewgraph) } : { graph: database && toGraph(database) }),
  };
}

function toGraph(given: Graph | Iterable<Edge>): Graph {
  if (given instanceof Graph) return given;
  // The generator may import another copy of this library.
  return Graph.from(Symbol.iterator in given ? given : (given as Graph).edges());
}

// Turns any workload into plain files and text, so that every method is given the very same input.
import { join } from 'node:path';
import { generateSet } from '../../generators/test-set.js';
import type { Limits } from '../../src/budget.js';
import { InputError, LimitError } from '../../src/errors.js';
import { materialize } from '../../src/evaluation/materialize.js';
import type { Graph } from '../../src/graph/graph.js';
import { loadGraph } from '../../src/graph/load.js';
import { printPath } from '../../src/paths/print.js';
import { parseViews, printViews, type View } from '../../src/paths/views.js';
import type { Warn } from '../../src/text/decoder.js';
import { readText } from '../../src/text/read-text.js';
import type { Config } from '../config.js';
import type { SetDescription } from '../measure/record.js';
import { methodsOf } from '../measure/schedule.js';
import { isOurs } from '../methods/settings.js';
import { makeFolder, writeWhole } from '../store/files.js';
import { writeTsv } from '../store/set-files.js';
import { mineViews } from './mine-views.js';
import { generateOwnSet } from './own-generator.js';
import { type LoggedQuery, readQueryLog } from './query-log.js';
import { readingOptions, type Workload } from './settings.js';
import { spellQuery, spellViews, warnOfLackingLabels, warnOfLackingNodes } from './spelling.js';

/** Sets that share their views and their graph, as a workload gives them. */
export interface Material {
  readonly queries: readonly LoggedQuery[];
  readonly views?: readonly View[];
  readonly graph?: Graph;
  readonly viewgraph?: Graph;
}

/** What a method loads. Where there are views, the graph is their viewgraph. */
export interface SharedInput {
  readonly graphFile?: string;
  readonly viewsFile?: string;
  readonly views?: string;
}

export interface Prepared extends SharedInput {
  /** Every set of a file of queries, or one generated set. No query is cut short. */
  readonly sets: readonly SetDescription[];
}

/** Writes what set number `set` needs into `folder`. Files of queries are prepared all at once. */
export async function prepare(
  config: Config,
  set: number,
  folder: string,
  limits: Limits,
  warn: Warn,
): Promise<Prepared> {
  const { queries, views, graph, viewgraph } = await materialOf(config, set, limits, warn);
  const given = graph ?? viewgraph;
  const graphs = { database: graph, viewgraph };
  const named = views && spellViews(graphs, views);
  const { emptyWord } = config.viewgraph;
  const asked = graph && named ? materialize(graph, named, { ...limits, emptyWord }) : given;
  const sets = queries.map((query) => spellQuery(graphs, views ?? [], query));
  if (config.workload?.queries) {
    if (graph) warnOfLackingLabels(graph, sets, warn);
    if (given) warnOfLackingNodes(given, sets, warn);
  }
  const input: SharedInput = {
    graphFile: asked && join(folder, 'graph.tsv'),
    viewsFile: named && join(folder, 'views.txt'),
    views: named && printViews(named),
  };
  makeFolder(folder);
  if (asked) writeTsv(asked, input.graphFile as string);
  if (named) writeWhole(input.viewsFile as string, input.views as string);
  return { ...input, sets: sets.map((query) => describe(query, config)) };
}

async function materialOf(
  config: Config,
  set: number,
  limits: Limits,
  warn: Warn,
): Promise<Material> {
  const { workload = {} } = config;
  if (workload.module) return generateOwnSet(workload.module, config, set);
  if (!workload.queries) {
    const { query, views, viewgraph } = generateSet(config, set, limits);
    return { queries: [{ path: query }], views, viewgraph };
  }
  const load = async (files: Workload['graph']): Promise<Graph | undefined> =>
    files === undefined
      ? files
      : loadGraph(files, { ...readingOptions(workload), onWarning: warn });
  return {
    queries: readQueryLog(workload.queries, workload.lines),
    views: viewsOf(workload, warn),
    graph: await load(workload.graph),
    viewgraph: await load(workload.viewgraph),
  };
}

function viewsOf({ views, queries }: Workload, warn: Warn): View[] | undefined {
  if (typeof views !== 'object') return views ? parseViews(readText(views), views) : undefined;
  const log = views.from ?? (queries as string);
  const paths = readQueryLog(log, views.lines).map(({ path }) => path);
  const mined = mineViews(paths, views.mine, views.redundant);
  if (mined.length === 0) throw new InputError(`${log}: no view can be mined from it`);
  if (mined.length < views.mine) {
    warn(`${log} gives only ${mined.length} of ${views.mine} views: the rest would be redundant`);
  }
  return mined;
}

/** A random automaton is written as an expression only for those who need one, and if it fits. */
function describe({ path, ...rest }: LoggedQuery, config: Config): SetDescription {
  if (!config.workload?.tabakovVardi) return { ...rest, query: printPath(path) };
  try {
    return methodsOf(config).every(isOurs) ? rest : { ...rest, query: printPath(path) };
  } catch (error) {
    if (error instanceof LimitError) return rest;
    throw error;
  }
}

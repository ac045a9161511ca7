import { Budget, type Limits } from '../src/budget.js';
import { InputError, LimitError } from '../src/errors.js';
import { materialize } from '../src/evaluation/materialize.js';
import type { Graph } from '../src/graph/graph.js';
import type { Path } from '../src/paths/path.js';
import type { View } from '../src/paths/views.js';
import { generateDatabase } from './database.js';
import { exponentialFamily } from './exponential.js';
import { generateViewExpression, substituteViews } from './query.js';
import { randomStream } from './random.js';
import type { GeneratorSettings } from './settings.js';
import { queryOfAutomaton, randomAutomaton, untypedGuide, wordViews } from './tabakov-vardi.js';
import { generateViews } from './views.js';

/** Views that touch fewer than one database node in this many are given up on. */
const MOST_NODES_PER_VIEWGRAPH_NODE = 200;
/** What a database node costs at the peak, with its few edges. */
const BYTES_PER_NODE = 64;

export interface Question {
  readonly views: readonly View[];
  readonly query: Path;
}

export interface TestSet extends Question {
  /** The hidden graph. */
  readonly database: Graph;
  /** The views' answers on it. */
  readonly viewgraph: Graph;
}

/** Test set number `set`, from 1. It depends on nothing but the settings and that number. */
export function generateSet(
  settings: GeneratorSettings,
  set: number,
  limits: Limits = {},
): TestSet {
  const question = generateQuestion(settings, set);
  return { ...question, ...generateGraphs(settings, set, question.views, new Budget(limits)) };
}

/** The views and query of a test set, without the cost of its graphs. */
export function generateQuestion(settings: GeneratorSettings, set: number): Question {
  if (!Number.isInteger(set) || set < 1) throw new InputError(`sets count from 1, not ${set}`);
  const { seed, dataGuide } = settings;
  const model = settings.workload?.tabakovVardi;
  if (model) {
    return {
      views: wordViews(settings.views.count, model, randomStream(seed, set, 'views')),
      query: queryOfAutomaton(randomAutomaton(model, randomStream(seed, set, 'query'))),
    };
  }
  if (settings.workload) {
    throw new InputError(
      "only the paper's sets and those of tabakovVardi are generated here, and this config has a workload of its own",
    );
  }
  if (settings.exponential !== null) return exponentialFamily(settings.exponential);
  const views = generateViews(dataGuide, settings.views, randomStream(seed, set, 'views'));
  return { views, query: substituteViews(viewExpressionOf(settings, set, views), views) };
}

/** A set's query as it is drawn, over the names of its views. */
export function viewExpressionOf(
  settings: GeneratorSettings,
  set: number,
  views: readonly View[],
): Path {
  return generateViewExpression(views, settings.query, randomStream(settings.seed, set, 'query'));
}

/** Draws larger databases until the viewgraph has more nodes than asked for. No set is dropped. */
function generateGraphs(
  settings: GeneratorSettings,
  set: number,
  views: readonly View[],
  budget: Budget,
): Pick<TestSet, 'database' | 'viewgraph'> {
  const task = 'generating the viewgraph';
  const { nodes: wanted, emptyWord } = settings.viewgraph;
  const { edgeProbability, nodesPerViewgraphNode } = settings.database;
  const random = randomStream(settings.seed, set, 'database');
  const model = settings.workload?.tabakovVardi;
  const guide = model ? untypedGuide(model) : settings.dataGuide;
  let size = Math.ceil(wanted * nodesPerViewgraphNode);
  while (size <= MOST_NODES_PER_VIEWGRAPH_NODE * Math.max(wanted, 100)) {
    budget.checkMemory(task, BYTES_PER_NODE * size);
    const database = generateDatabase(guide, size, edgeProbability, random);
    const viewgraph = materialize(database, views, { ...budget.left(task), emptyWord });
    if (viewgraph.nodeCount > wanted) return { database, viewgraph };
    size = Math.ceil(size * Math.min(8, (1.02 * (wanted + 1)) / viewgraph.nodeCount));
  }
  throw new LimitError(
    'size',
    `the views match too little to give a viewgraph of ${wanted} nodes; raise database.edgeProbability or views.count`,
  );
}

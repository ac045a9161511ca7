// The runs behind the docs' figures.
import { packageFile } from '../../src/package-file.js';
import type { ConfigChanges } from '../config.js';
import type { Plan } from '../plan.js';
import { loadPlan } from '../sweeps/sweep-file.js';

interface Part {
  /** A shipped config or sweep, under experiments/. */
  readonly file: string;
  /** Only the first so many sets of each point, where all of them would take too long. */
  readonly sets?: number;
  /** Its queries are a log that is not shipped. */
  readonly needsLog?: true;
  /** Its methods are compared set by set, and a second worker's noise would decide single sets. */
  readonly workers?: 1;
}

/** By the name under which each is kept. Together they take about 25 minutes on 2 cores. */
export const PARTS: Readonly<Record<string, Part>> = {
  reference: { file: 'configs/paper.yaml' },
  wikidata: { file: 'configs/wikidata.yaml', needsLog: true },
  hardness: { file: 'sweeps/hardness.yaml' },
  'long-queries': { file: 'configs/long-queries.yaml', workers: 1 },
  'random-dense': { file: 'configs/random-dense.yaml', workers: 1 },
  'random-sparse': { file: 'configs/random-sparse.yaml', workers: 1 },
  'many-views': { file: 'configs/many-views.yaml', workers: 1 },
  exponential: { file: 'sweeps/exponential.yaml', workers: 1 },
  seeds: { file: 'sweeps/seeds.yaml' },
  calibration: { file: 'sweeps/calibration.yaml', sets: 15 },
  certain: { file: 'sweeps/certain.yaml' },
  epsilon: { file: 'sweeps/epsilon.yaml', sets: 12 },
  'views-and-query': { file: 'sweeps/views-and-query.yaml', sets: 2 },
  inverse: { file: 'sweeps/inverse.yaml', sets: 5 },
  viewgraph: { file: 'sweeps/viewgraph.yaml', sets: 1 },
};

export function planOfPart(name: string, log?: string): Plan {
  const { file, sets, needsLog } = PARTS[name];
  const changes: ConfigChanges = { sets, ...(needsLog && { workload: { queries: log } }) };
  return loadPlan(packageFile(`experiments/${file}`), { changes });
}

import { InputError } from '../../src/errors.js';
import type { Sweep } from '../plan.js';
import type { Chart } from '../reports/chart.js';
import { contestTable } from '../reports/methods/contest.js';
import { coverageTable } from '../reports/methods/coverage.js';
import { standingsTable } from '../reports/methods/standings.js';
import { claimsOf, claimsTable, describeOurs } from '../reports/paper/claims.js';
import { groundsTable } from '../reports/paper/grounds.js';
import { describeEnvironment } from '../reports/run-notes.js';
import { mapsFigure } from '../reports/sweep/heat-maps.js';
import { gridsOf } from '../reports/sweep/sweep-groups.js';
import { coverageOfGrid, verdictsBySeed } from '../reports/sweep/sweep-tables.js';
import type { Table } from '../reports/table.js';
import type { Run } from '../store/read-run.js';
import { benchFigure, benchGrid, benchTable } from './bench-tables.js';
import { NotMeasured, type Renderer } from './markers.js';
import { axisTable, recordsWhere, statistic, titled } from './statistics.js';
import type { StoredResults } from './stored.js';

/**
 * What a marker in the docs may name. docs/reproduction.md describes each. `place` takes a chart
 * that a marker shows, with a name for its file, and gives the link to that file.
 */
export function renderersOf(
  stored: StoredResults,
  place: (name: string, chart: Chart) => string,
): Record<string, Renderer> {
  return {
    bench: (suite, ...words) => benchTable(stored.bench(suite), words),
    'bench-grid': (suite, corner, ...words) => benchGrid(stored.bench(suite), corner, words),
    'bench-figure': (suite, words) => benchFigure(stored.bench(suite), words),
    'bench-setup': (suite) => describeEnvironment(stored.bench(suite).environment),
    setup: (name) => describeEnvironment(stored.run(name).manifest),
    claims: (name) => claimsTable(stored.run(name)),
    claim: (name, id) => claimInWords(stored.run(name), id),
    grounds: (name) => groundsTable(stored.run(name)),
    seeds: (name) => verdictsBySeed(stored.run(name)),
    methods: (name) => standingsTable(stored.run(name).records),
    coverage: (name, grid = '1') => coverageOf(stored.run(name), Number(grid) - 1),
    auto: (...names) =>
      contestTable(
        'Workload',
        names.map(titled).map(([title, name]) => ({ title, records: stored.run(name).records })),
      ),
    sweep: (name, axis, ...rows) => axisTable(stored.run(name), axis, rows),
    figure: (name, spelling, ...conditions) =>
      statistic(recordsWhere(stored.run(name), conditions), spelling),
    maps(name) {
      const run = stored.run(name);
      const chart = mapsFigure(run, sweepOf(run));
      if (!chart) throw new NotMeasured(`${name} has no grid of two axes`);
      return { image: place(name, chart), description: `Maps of the sweep ${name}` };
    },
  };
}

function claimInWords(run: Run, id: string): string {
  const claim = claimsOf(run).find(({ rule }) => rule.id === id);
  if (!claim) throw new InputError(`${id} is not one of the claims`);
  const verdict = claim.verdict === 'inconclusive' ? 'is inconclusive' : claim.verdict;
  return `${verdict}, at ${describeOurs(claim)}`;
}

function coverageOf(run: Run, grid: number): Table {
  const { sweep } = run.manifest;
  if (!sweep) return coverageTable('', [{ title: 'All sets', records: run.records }]);
  if (gridsOf(run, sweep).includes(grid)) return coverageOfGrid(run, sweep, grid);
  throw new NotMeasured(`${run.folder} has no grid ${grid + 1}`);
}

function sweepOf({ folder, manifest: { sweep } }: Run): Sweep {
  if (!sweep) throw new NotMeasured(`${folder} is not a sweep`);
  return sweep;
}

import { claimsTable } from '../reports/paper/claims.js';
import { groundsTable } from '../reports/paper/grounds.js';
import { describeEnvironment } from '../reports/run-notes.js';
import { benchFigure, benchGrid, benchTable } from './bench-tables.js';
import type { Renderer } from './markers.js';
import type { StoredResults } from './stored.js';

/** What a marker in the docs may name. docs/reproduction.md describes each. */
export function renderersOf(stored: StoredResults): Record<string, Renderer> {
  return {
    bench: (suite, ...words) => benchTable(stored.bench(suite), words),
    'bench-grid': (suite, corner, ...words) => benchGrid(stored.bench(suite), corner, words),
    'bench-figure': (suite, words) => benchFigure(stored.bench(suite), words),
    'bench-setup': (suite) => describeEnvironment(stored.bench(suite).environment),
    setup: (name) => describeEnvironment(stored.run(name).manifest),
    claims: (name) => claimsTable(stored.run(name)),
    grounds: (name) => groundsTable(stored.run(name)),
  };
}

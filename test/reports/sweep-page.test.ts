import { expect, test } from 'vitest';
import { planeOf } from '../../experiments/reports/sweep/heat-map-chart.js';
import { headlineMaps, mapsFigure } from '../../experiments/reports/sweep/heat-maps.js';
import { coverageOfGrid, verdictsBySeed } from '../../experiments/reports/sweep/sweep-tables.js';
import { failed, ok } from '../support/runs.js';
import { madeUpSweep, steps } from './made-up.js';

const AXES = { 'views.count': [5, 20], 'query.maxLength': [4, 8] };

/** C fails in more sets as the grid goes on. With the long query, `auto` is three times as slow. */
const RUN = madeUpSweep(AXES, 3, ({ 'views.count': views, 'query.maxLength': length }, set) => {
  const cStates = views * length * set;
  const others = steps({ cStates: cStates < 200 && cStates, c: 4, evalC: 4, evalB: 1 });
  return { steps: { ...others, auto: ok(length === 8 ? 3 : views === 5 ? 0.5 : 1.1) } };
});

function cellsOf(run, title) {
  const map = headlineMaps(run.records).find((one) => one.title === title);
  return planeOf(run, run.manifest.sweep, 0).cells.map(({ records }) => map.shadeOf(records)?.text);
}

test.each([
  ['States of the plain C', ['40', '80', '160', 'failed']],
  ['Failures of the plain C', ['0%', '0%', '33%', '67%']],
  ['The best method', ['auto', 'bit-nfa', 'tie', 'bit-nfa']],
  ['auto over the best other', ['0.5×', '3×', '1.1×', '3×']],
])('the map "%s" has the figure of each cell', (title, cells) => {
  expect(cellsOf(RUN, title)).toEqual(cells);
});

test('a method that solves more sets wins over a faster one', () => {
  const run = madeUpSweep(AXES, 2, (_, set) => ({
    steps: { evalB: ok(9), auto: set === 1 ? ok(1) : failed('timeout') },
  }));
  expect(new Set(cellsOf(run, 'The best method'))).toEqual(new Set(['bit-nfa']));
});

test('a sweep in which every method failed says so in its maps', () => {
  const run = madeUpSweep(AXES, 1, () => ({
    steps: { evalB: failed('timeout'), auto: failed('timeout') },
  }));
  expect(new Set(cellsOf(run, 'Sets that no method solved'))).toEqual(new Set(['100%']));
  expect(new Set(cellsOf(run, 'The best method'))).toEqual(new Set(['failed']));
});

test('axes that move together, and seeds, make no map', () => {
  const { sweep } = RUN.manifest;
  const zipped = { ...sweep, points: [sweep.points[0], sweep.points[3]] };
  const records = RUN.records.filter(({ point }) => point < 2);
  expect(
    mapsFigure({ manifest: { ...RUN.manifest, sweep: zipped }, records }, zipped),
  ).toBeUndefined();
  const seeded = madeUpSweep({ 'views.count': [5, 20], seed: [1, 2] }, 1, () => ({ steps: {} }));
  expect(planeOf(seeded, seeded.manifest.sweep, 0)).toBeUndefined();
});

test('each seed is judged by itself, so a verdict that flips shows', () => {
  const run = madeUpSweep({ seed: [1, 2, 3] }, 10, ({ seed }) => ({
    steps: steps({ cStates: 5, c: 1, evalC: 1, evalB: seed === 3 ? 20 : 2.6 }),
  }));
  expect(verdictsBySeed(run).parts[0][1].slice(1)).toEqual(['1.30× to 10×', '2', '0', '1']);
});

test("a grid's table names the settings that the grid holds fixed", () => {
  const run = madeUpSweep({ 'views.count': [5, 20], sets: [1] }, 1, () => ({ steps: {} }));
  expect(coverageOfGrid(run, run.manifest.sweep, 0).header).toEqual([
    'views.count (sets=1)',
    '5',
    '20',
  ]);
});

import type { Run } from '../../store/read-run.js';
import { type Chart, COLOURS } from '../chart.js';
import { COLUMNS } from '../columns.js';
import { publishedRows } from './published.js';

const SERIES = ['Ours', 'Published', 'Published N/P, drawn at 8,400', 'Ours, live states only'];
const PUBLISHED_BUDGET = 8400;

/** The states of C against those of B: ours over the paper's. */
export function sizesChart({ records }: Run): Chart {
  const points = [
    ...publishedRows().map(({ bStates, cStates }) => ({
      b: bStates,
      c: cStates ?? PUBLISHED_BUDGET,
      series: SERIES[cStates ? 1 : 2],
    })),
    ...records.flatMap((record) => [
      { b: COLUMNS.b_states(record), c: COLUMNS.c_states(record), series: SERIES[0] },
      { b: COLUMNS.b_states(record), c: COLUMNS.c_live_states(record), series: SERIES[3] },
    ]),
  ];
  const colours = [COLOURS[0], COLOURS[1], COLOURS[1], COLOURS[2]];
  const shapes = ['circle', 'square', 'triangle-up', 'cross'];
  return {
    width: 640,
    height: 340,
    data: { values: points.filter(({ c }) => c) },
    mark: { type: 'point', filled: true, size: 55, opacity: 0.75 },
    encoding: {
      x: { field: 'b', type: 'quantitative', title: 'States of B' },
      y: {
        field: 'c',
        type: 'quantitative',
        title: 'States of C',
        scale: { type: 'log' },
        axis: { tickCount: 6 },
      },
      color: { field: 'series', scale: { domain: SERIES, range: colours } },
      shape: { field: 'series', scale: { domain: SERIES, range: shapes } },
    },
  };
}

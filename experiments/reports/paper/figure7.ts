import { quantile } from 'simple-statistics';
import type { Run } from '../../store/read-run.js';
import type { Chart } from '../chart.js';
import { COLUMNS, valuesOf } from '../columns.js';
import { plain } from '../numbers.js';
import { figure6Parts, NOT_POSSIBLE } from './figure6.js';

const LAST_RANGE = 7;
const KINDS = ['Answered', 'C was not possible (N/P)'];

export interface Bar {
  readonly measure: string;
  /** Milliseconds from the first number up to the second, or N/P. */
  readonly range: string;
  readonly sets: number;
}

/** The three histograms of the paper's Figure 7, on the same ranges. */
export function figure7Bars(run: Run): Bar[] {
  const { possible, notPossible } = figure6Parts(run);
  const histograms: [measure: string, seconds: number[], notPossible?: number][] = [
    ['C-DFA-V-time', valuesOf(possible, COLUMNS.eval_c_seconds), notPossible.length],
    ['C-DFA-V-TTime', valuesOf(possible, COLUMNS.c_total_seconds), notPossible.length],
    ['B-BitNFA-V-time', valuesOf(run.records, COLUMNS.eval_b_seconds)],
  ];
  const all = histograms.flatMap(([, seconds]) => seconds);
  // The last range is open, so that a few slow sets do not squeeze the rest into one bar.
  const width = roundWidth((1000 * (all.length > 0 ? quantile(all, 0.9) : 1)) / LAST_RANGE);
  const rangeOf = (seconds: number): number =>
    Math.min(LAST_RANGE, Math.floor((1000 * seconds) / width));
  return histograms.flatMap(([measure, seconds, sets]) => [
    ...Array.from({ length: LAST_RANGE + 1 }, (_, index) => ({
      measure,
      range: plain(index * width) + (index < LAST_RANGE ? `–${plain((index + 1) * width)}` : '+'),
      sets: seconds.filter((time) => rangeOf(time) === index).length,
    })),
    { measure, range: NOT_POSSIBLE, sets: sets ?? 0 },
  ]);
}

export function figure7(run: Run): Chart {
  const values = figure7Bars(run).map((bar) => ({
    ...bar,
    kind: KINDS[Number(bar.range === NOT_POSSIBLE)],
  }));
  const title = { labelFontSize: 13, labelFontWeight: 'bold', title: null } as const;
  return {
    data: { values },
    facet: {
      column: {
        field: 'measure',
        sort: [...new Set(values.map(({ measure }) => measure))],
        header: title,
      },
    },
    spec: {
      width: 270,
      height: 220,
      encoding: {
        x: { field: 'range', sort: null, title: 'Time (ms)', axis: { labelAngle: -45 } },
        y: {
          field: 'sets',
          type: 'quantitative',
          title: 'Test sets',
          axis: { tickMinStep: 1, format: 'd' },
        },
      },
      layer: [
        {
          mark: 'bar',
          encoding: {
            color: { field: 'kind', scale: { domain: KINDS, range: ['#8fb8de', '#1c2f4a'] } },
          },
        },
        {
          transform: [{ filter: 'datum.sets > 0' }],
          mark: { type: 'text', dy: -7 },
          encoding: { text: { field: 'sets' } },
        },
      ],
    },
  };
}

/** The least round number above `least`. */
function roundWidth(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1.5, 2, 2.5, 3, 4, 5, 6, 8].find((factor) => factor * power > least) ?? 10);
}

import type { Run } from '../store/read-run.js';
import type { Chart } from './chart.js';
import { COLUMNS, valuesOf } from './columns.js';
import { figure6Parts } from './figure6.js';
import { plain } from './numbers.js';

const MOST_RANGES = 8;
const NOT_POSSIBLE = 'N/P';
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
  const longest = Math.max(1e-6, ...histograms.flatMap(([, seconds]) => seconds));
  const width = roundWidth((1000 * longest) / MOST_RANGES);
  const rangeOf = (seconds: number): number => Math.floor((1000 * seconds) / width);
  return histograms.flatMap(([measure, seconds, sets]) => [
    ...Array.from({ length: rangeOf(longest) + 1 }, (_, index) => ({
      measure,
      range: `${plain(index * width)}–${plain((index + 1) * width)}`,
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
    facet: { column: { field: 'measure', sort: null, header: title } },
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
  return power * ([2, 2.5, 4, 5].find((factor) => factor * power > least) ?? 10);
}

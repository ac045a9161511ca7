import { extent } from 'simple-statistics';
import { methodResult, type SetRecord } from '../../measure/record.js';
import { REFERENCE } from '../../methods/settings.js';
import { type Chart, COLOURS, clipped, legendLabels, timeAxis } from '../chart.js';
import { valuesOf } from '../columns.js';
import { readable } from '../numbers.js';
import { type Contender, LEAST_SECONDS, methodNamed, methodsIn } from './contenders.js';

/** Lines that share a colour, past the palette's end, differ in these. */
const DASHES = [
  [1, 0],
  [6, 3],
  [2, 2],
];

/** For each time, the sets that a method solves within it, each taken by itself. */
export function cactusPlot(records: readonly SetRecord[]): Chart {
  const methods = methodsIn(records);
  const range = rangeOfTimes(records, methods);
  const end = endOfAxis(range);
  const domain = legendLabels(methods.map(({ name }) => name));
  const values = methods.flatMap(({ seconds }, at) => {
    const name = domain[at];
    const times = valuesOf(records, seconds).map((time) => Math.max(time, LEAST_SECONDS));
    const steps = [times.length > 0 ? extent(times)[0] : range[0], ...times.sort((a, b) => a - b)];
    return [
      ...steps.map((time, solved) => ({ name, time, solved })),
      { name, time: end, solved: times.length },
    ];
  });
  const columns = domain.some(({ length }) => length > 10) ? 2 : 4;
  const dashes = domain.map((_, at) => DASHES[Math.floor(at / COLOURS.length) % DASHES.length]);
  return {
    title: 'Sets solved within a time',
    width: 440,
    height: 280,
    data: { values },
    mark: { type: 'line', interpolate: 'step-after' },
    encoding: {
      x: { field: 'time', ...timeAxis('Time for one set', range) },
      y: {
        field: 'solved',
        type: 'quantitative',
        title: `Sets solved, of ${readable(records.length)}`,
        scale: { domain: [0, Math.max(1, records.length)] },
        axis: { format: ',d', tickCount: Math.min(6, Math.max(1, records.length)) },
      },
      order: { field: 'solved' },
      color: { field: 'name', scale: { domain }, legend: { columns } },
      strokeDash: { field: 'name', scale: { domain, range: dashes } },
    },
  };
}

const OUTCOMES = ['both solved', 'failed', 'wrong'];

export interface ScatterPoint {
  readonly x: number;
  readonly y: number;
  readonly outcome: string;
}

/** A plot for each other method against the reference, all on one scale. */
export function scatterPlots(records: readonly SetRecord[]): Chart[] {
  const methods = methodsIn(records);
  const range = rangeOfTimes(records, methods);
  const others = methods.filter(({ name }) => name !== REFERENCE);
  return (others.length > 0 ? others : [methodNamed(REFERENCE)]).map((method) =>
    scatterPlot(method.name, scatterPoints(records, method, endOfAxis(range)), range),
  );
}

/** A side without a time lies at `border`. Points too close to tell apart are given once. */
export function scatterPoints(
  records: readonly SetRecord[],
  method: Contender,
  border: number,
): ScatterPoint[] {
  const reference = methodNamed(REFERENCE);
  const points = new Map<string, ScatterPoint>();
  for (const record of records) {
    const status = methodResult(record, method.name)?.status;
    if (!status) continue;
    const times = [reference, method].map(({ seconds }) => seconds(record));
    const [x, y] = times.map((time) => Math.max(time ?? border, LEAST_SECONDS));
    const outcome = status === 'wrong' ? status : OUTCOMES[Number(times.includes(undefined))];
    const place = [x, y].map((time) => Math.log10(time).toFixed(2));
    points.set(`${place} ${outcome}`, { x, y, outcome });
  }
  return [...points.values()];
}

function scatterPlot(name: string, values: ScatterPoint[], range: [number, number]): Chart {
  const [start, end] = [10 ** Math.floor(Math.log10(range[0])), endOfAxis(range)];
  const guide = (corners: number[][], strokeDash: number[]) =>
    ({
      data: { values: corners.map(([x, y], at) => ({ x, y, at })) },
      mark: { type: 'line', color: '#7a8494', strokeWidth: 1, strokeDash },
      encoding: { order: { field: 'at' } },
    }) as const;
  const scale = (range: string[]): object => ({ domain: OUTCOMES, range });
  return {
    title: { text: `${clipped(name, 20)} against ${REFERENCE}`, offset: 12 },
    width: 290,
    height: 290,
    encoding: {
      x: { field: 'x', ...timeAxis(`Time of ${REFERENCE}`, range) },
      y: { field: 'y', ...timeAxis(`Time of ${clipped(name, 20)}`, range) },
    },
    layer: [
      guide(
        [
          [start, start],
          [end, end],
        ],
        [1, 0],
      ),
      guide(
        [
          [start, end],
          [end, end],
          [end, start],
        ],
        [4, 3],
      ),
      {
        data: { values },
        mark: { type: 'point', filled: true, size: 45, opacity: 0.7 },
        encoding: {
          color: { field: 'outcome', scale: scale([COLOURS[0], COLOURS[4], '#a81f1f']) },
          shape: { field: 'outcome', scale: scale(['circle', 'triangle-up', 'cross']) },
        },
      },
    ],
  };
}

/** From the least time to somewhat past the greatest, so that no success lies on the border. */
function rangeOfTimes(records: readonly SetRecord[], methods: Contender[]): [number, number] {
  const times = methods.flatMap(({ seconds }) => valuesOf(records, seconds));
  const [least, most] = times.length > 0 ? extent(times) : [0.001, 0.1];
  return [Math.max(least, LEAST_SECONDS), 1.5 * Math.max(most, LEAST_SECONDS)];
}

function endOfAxis([, most]: [number, number]): number {
  return Number(`1e${Math.floor(Math.log10(most)) + 1}`);
}

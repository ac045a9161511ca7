import { quantile } from 'simple-statistics';
import { failuresIn, type SetRecord } from '../../measure/record.js';
import { type Point, type Sweep, showValue } from '../../plan.js';
import type { Run } from '../../store/read-run.js';
import { COLUMNS, type Measure, valuesOf } from '../columns.js';
import { methodsIn } from '../methods/contenders.js';
import { plain } from '../numbers.js';
import { settingAt, settingCell, settingNames, toCsv } from '../results-csv.js';

/** The sets that share the values of some settings. */
export interface Group {
  readonly values: readonly unknown[];
  readonly records: readonly SetRecord[];
}

export interface Spread {
  readonly sets: number;
  readonly lower: number;
  readonly median: number;
  readonly upper: number;
}

/** Groups the records of some points by the named settings, in the order of the points. */
export function groupsOf(
  { manifest, records }: Run,
  names: readonly string[],
  include: (point: Point) => boolean = () => true,
): Group[] {
  const groups = new Map<string, { values: unknown[]; records: SetRecord[] }>();
  for (const record of records) {
    const point = manifest.sweep?.points[record.point];
    if (!point || !include(point)) continue;
    const values = names.map((name) => settingAt(manifest.config, point.settings, name));
    const key = JSON.stringify(values);
    if (!groups.has(key)) groups.set(key, { values, records: [] });
    groups.get(key)?.records.push(record);
  }
  return [...groups.values()];
}

/** The settings that vary in a grid. Seeds are pooled, unless nothing else varies. */
export function axesOfGrid({ points }: Sweep, grid: number): string[] {
  const own = points.filter((point) => point.grid === grid);
  const axes = Object.keys(own[0].settings).filter(
    (name) =>
      name !== 'seed' && new Set(own.map(({ settings }) => showValue(settings[name]))).size > 1,
  );
  return axes.length > 0 ? axes : ['seed'];
}

/** A heading, with the settings to which its grid gives one value: those tell grids apart. */
export function headingInGrid(heading: string, sweep: Sweep, grid: number): string {
  const axes = axesOfGrid(sweep, grid);
  const fixed = Object.entries(sweep.points.find((point) => point.grid === grid)?.settings ?? {})
    .filter(([name]) => name !== 'seed' && !axes.includes(name))
    .map(([name, value]) => `${shortName(name)}=${showValue(value)}`);
  return fixed.length > 0 ? `${heading} (${fixed.join(', ')})` : heading;
}

/** A grid's axes, with those that move together in one list. */
export function dimensionsOfGrid(sweep: Sweep, grid: number): string[][] {
  const own = sweep.points.filter((point) => point.grid === grid);
  const countOf = (...names: string[]): number =>
    new Set(own.map(({ settings }) => JSON.stringify(names.map((name) => settings[name])))).size;
  const dimensions: string[][] = [];
  for (const axis of axesOfGrid(sweep, grid)) {
    const zipped = dimensions.find(
      (names) => countOf(...names, axis) < countOf(...names) * countOf(axis),
    );
    if (zipped) zipped.push(axis);
    else dimensions.push([axis]);
  }
  return dimensions;
}

/** The grids that have a record. */
export function gridsOf({ records }: Run, { points }: Sweep): number[] {
  return [...new Set(records.map(({ point }) => points[point].grid))];
}

/** The values of some settings, for a heading. Equal ones are given once. */
export function titleOf(values: readonly unknown[]): string {
  const texts = values.map((value) =>
    Number.isInteger(value) ? (value as number).toLocaleString('en-US') : showValue(value),
  );
  return (new Set(texts).size > 1 ? texts : texts.slice(0, 1)).join(', ');
}

/** A setting's name without the part that every setting of a workload has. */
export function shortName(setting: string): string {
  return setting.replace(/^workload\.(tabakovVardi\.|settings\.)?/, '');
}

/** The quartiles of the sets that gave the measure, if any did. */
export function spreadOf(records: readonly SetRecord[], measure: Measure): Spread | undefined {
  const values = valuesOf(records, measure);
  if (values.length === 0) return undefined;
  const [lower, median, upper] = quantile(values, [0.25, 0.5, 0.75]);
  return { sets: values.length, lower, median, upper };
}

export function countFailed(records: readonly SetRecord[]): number {
  return records.filter((record) => failuresIn(record).length > 0).length;
}

/** One row for each point and measure, with the seeds pooled. */
export function summaryCsv(run: Run, sweep: Sweep): string {
  const names = settingNames(sweep).slice(0, -1);
  const measures = Object.entries(COLUMNS).filter(([, column]) =>
    run.records.some((record) => typeof column(record) === 'number'),
  ) as [string, Measure][];
  for (const { name, seconds } of methodsIn(run.records)) {
    measures.push([`method:${name}:seconds`, seconds]);
  }
  const rows = groupsOf(run, names).flatMap(({ values, records }) =>
    measures.map(([name, measure]) => {
      const spread = spreadOf(records, measure);
      const quartiles = (['lower', 'median', 'upper'] as const).map(
        (key) => spread && Number(plain(spread[key], 12)),
      );
      return [...values.map(settingCell), name, records.length, spread?.sets ?? 0, ...quartiles];
    }),
  );
  const figures = [
    'measure',
    'sets',
    'sets_measured',
    'lower_quartile',
    'median',
    'upper_quartile',
  ];
  return toCsv([...names, ...figures], rows);
}

// The figures that a marker may ask of a run's sets.
import { max, sum } from 'simple-statistics';
import { InputError } from '../../src/errors.js';
import type { SetRecord } from '../measure/record.js';
import { showValue } from '../plan.js';
import { COLUMNS, type Measure, medianOrFailure, ratio, valuesOf } from '../reports/columns.js';
import { defined, duration, NOT_APPLICABLE, percent, readable, times } from '../reports/numbers.js';
import { settingAt } from '../reports/results-csv.js';
import {
  axesOfGrid,
  gridsOf,
  groupsOf,
  shortName,
  titleOf,
} from '../reports/sweep/sweep-groups.js';
import type { Table } from '../reports/table.js';
import type { Run } from '../store/read-run.js';
import { NotMeasured } from './markers.js';

type Records = readonly SetRecord[];

/**
 * `sets`, or `[KIND:]COLUMN` with a column of results.csv or a ratio `COLUMN/COLUMN`. With no kind
 * it is the median. `max` is the largest, `sum` the total, `finished` and `failed` the shares of the sets that gave
 * a figure and none, and `over-N` the share that gave none or more than N. `differ:COLUMN:COLUMN`
 * counts the sets that give two different figures.
 */
export function statistic(records: Records, spelling: string): string {
  if (spelling === 'sets') return readable(records.length);
  const pair = /^differ:(.*):(.*)$/.exec(spelling)?.slice(1).map(columnNamed);
  if (pair) {
    const figures = records.map((record) => new Set(defined(pair.map((one) => one(record)))));
    return readable(figures.filter(({ size }) => size > 1).length);
  }
  const [, kind, limit, names] = /^(?:(max|sum|finished|failed|over-(\d+)):)?(.*)$/.exec(
    spelling,
  ) as string[];
  const [above, below] = names.split('/').map(columnNamed);
  const isRatio = names.includes('/');
  const measure = isRatio ? ratio(above, below) : above;
  const show = isRatio ? times : names.endsWith('_seconds') ? duration : whole;
  const values = valuesOf(records, measure);
  if (kind === 'max' || kind === 'sum') {
    return values.length > 0 ? show({ max, sum }[kind](values)) : NOT_APPLICABLE;
  }
  if (kind) {
    const failed = records.filter((record) => measure.hasFailed?.(record)).length;
    const over = values.filter((value) => limit && value > Number(limit)).length;
    const tried = failed + values.length;
    const count = kind === 'finished' ? values.length : failed + over;
    return tried > 0 ? percent(count / tried) : NOT_APPLICABLE;
  }
  const median = medianOrFailure(records, measure);
  if (median === undefined) return NOT_APPLICABLE;
  return median < Infinity ? show(median) : 'failed';
}

function whole(value: number): string {
  return readable(Math.round(value));
}

function columnNamed(name: string): Measure {
  if (Object.hasOwn(COLUMNS, name) && !/_(status|digest)$/.test(name)) {
    return COLUMNS[name as keyof typeof COLUMNS] as Measure;
  }
  throw new InputError(`${name} is not a column of numbers in results.csv`);
}

/** The sets that meet every condition: `SETTING=VALUE`, or `failed:COLUMN`. */
export function recordsWhere(run: Run, conditions: readonly string[]): Records {
  const { config, sweep } = run.manifest;
  const records = run.records.filter((record) =>
    conditions.every((condition) => {
      const column = /^failed:(.*)/.exec(condition)?.[1];
      if (column) return columnNamed(column).hasFailed?.(record);
      const [name, wanted] = condition.split('=');
      const settings = sweep?.points[record.point].settings ?? {};
      const full = Object.keys(settings).find((setting) => shortName(setting) === name) ?? name;
      return showValue(settingAt(config, settings, full)) === wanted;
    }),
  );
  if (records.length > 0) return records;
  throw new NotMeasured(`${run.folder} has no set with ${conditions.join(' ')}`);
}

/**
 * A column for each value of an axis, and a row for each `TITLE=STATISTIC`. The axis is
 * `TITLE=SETTING`.
 */
export function axisTable(run: Run, axis: string, rows: readonly string[]): Table {
  const [corner, name] = titled(axis);
  const { sweep } = run.manifest;
  const grids = sweep ? gridsOf(run, sweep).map((grid) => ({ grid, sweep })) : [];
  const [found] = grids.flatMap(({ grid, sweep }) =>
    axesOfGrid(sweep, grid).flatMap((full) => (shortName(full) === name ? [{ grid, full }] : [])),
  );
  if (!found) throw new NotMeasured(`${run.folder} has no axis ${name}`);
  const groups = groupsOf(run, [found.full], ({ grid }) => grid === found.grid);
  const lines = rows
    .map(titled)
    .map(([title, spelling]) => [title, ...groups.map((one) => statistic(one.records, spelling))]);
  const header = [corner, ...groups.map(({ values }) => titleOf(values))];
  return { header, parts: [lines], textColumns: [0] };
}

/** Splits `TITLE=NAME`. A name alone is its own title. */
export function titled(text: string): [title: string, name: string] {
  const at = text.lastIndexOf('=');
  return [at < 0 ? text : text.slice(0, at), text.slice(at + 1)];
}

import { failureOf, type SetRecord } from '../../measure/record.js';
import { STEP_NAMES, STEP_TITLES } from '../../measure/step-names.js';
import { showValue } from '../../plan.js';
import { type Chart, legendLabels } from '../chart.js';
import { COLUMNS, type Measure, type MeasureName } from '../columns.js';
import { methodsIn } from '../methods/contenders.js';
import type { Family } from './families.js';
import { type Group, spreadOf } from './sweep-groups.js';

const SIZE = { width: 380, height: 220 };
/** Values that span this factor get a logarithmic scale. */
const WIDE = 20;

/** Medians as lines and quartiles as bands. Undefined if no set gave any of the measures. */
export function familyChart(family: Family, axis: string, groups: Group[]): Chart | undefined {
  const measures = Object.entries(family.measures).map(
    ([name, series]) => [series, COLUMNS[name as MeasureName]] as const,
  );
  return spreadChart(family, measures, axis, groups);
}

/** The same for the time of each method. */
export function methodsChart(axis: string, groups: Group[]): Chart | undefined {
  const methods = methodsIn(groups.flatMap(({ records }) => records));
  const labels = legendLabels(methods.map(({ name }) => name));
  const measures = methods.map(({ seconds }, at) => [labels[at], seconds] as const);
  return spreadChart({ title: 'Time of each method', unit: 'Seconds' }, measures, axis, groups);
}

function spreadChart(
  family: Pick<Family, 'title' | 'unit'>,
  measures: readonly (readonly [series: string, measure: Measure])[],
  axis: string,
  groups: Group[],
): Chart | undefined {
  const values = measures.flatMap(([series, measure]) =>
    groups.flatMap((group) => {
      const spread = spreadOf(group.records, measure);
      return spread ? [{ x: xOf(group, groups), series, ...spread }] : [];
    }),
  );
  if (values.length === 0) return undefined;
  const scale = { type: scaleFor(values.flatMap(({ lower, upper }) => [lower, upper])) };
  const format = family.unit === 'Seconds' ? '~g' : '~s';
  const y = {
    type: 'quantitative',
    title: family.unit,
    scale,
    axis: { format, tickCount: 5 },
  } as const;
  return {
    ...SIZE,
    title: family.title,
    data: { values },
    encoding: { x: xEncoding(axis, groups), color: SERIES },
    layer: [
      {
        mark: { type: 'area', opacity: 0.18 },
        encoding: { y: { ...y, field: 'lower' }, y2: { field: 'upper' } },
      },
      { mark: { type: 'line', point: true }, encoding: { y: { ...y, field: 'median' } } },
    ],
  };
}

/** The share of sets in which each step or method failed, and that Figure 6 would mark N/P. */
export function failureChart(
  axis: string,
  groups: Group[],
  isNotPossible: (record: SetRecord) => boolean,
): Chart {
  const kinds: [string, (record: SetRecord) => boolean][] = [
    ...STEP_NAMES.map((step): [string, (record: SetRecord) => boolean] => [
      `${STEP_TITLES[step]} failed`,
      (record) => failureOf(record, step) !== undefined,
    ]),
    ...methodsIn(groups.flatMap(({ records }) => records)).map(
      ({ name, seconds }): [string, (record: SetRecord) => boolean] => [
        `not solved by ${name}`,
        (record) => seconds.hasFailed?.(record) ?? false,
      ],
    ),
    ['N/P: C failed or passed its budget', isNotPossible],
  ];
  const seen = kinds.filter(([, test]) => groups.some(({ records }) => records.some(test)));
  const values = (seen.length > 0 ? seen : [['nothing failed', () => false] as const]).flatMap(
    ([series, test]) =>
      groups.map((group) => ({
        x: xOf(group, groups),
        series,
        share: group.records.filter(test).length / group.records.length,
      })),
  );
  return {
    ...SIZE,
    title: 'Failures',
    data: { values },
    mark: { type: 'line', point: true },
    encoding: {
      x: xEncoding(axis, groups),
      y: {
        field: 'share',
        type: 'quantitative',
        title: 'Share of the sets',
        scale: { domain: [0, 1] },
        axis: { format: '%', tickCount: 5 },
      },
      color: SERIES,
    },
  };
}

const SERIES = { field: 'series', sort: null, legend: { columns: 2, symbolOpacity: 1 } } as const;

function numbersOf(groups: Group[]): number[] | undefined {
  const values = groups.map(({ values: [value] }) => value);
  return values.every((value) => typeof value === 'number') ? values : undefined;
}

function xOf({ values: [value] }: Group, groups: Group[]): unknown {
  return numbersOf(groups) ? value : showValue(value);
}

function xEncoding(title: string, groups: Group[]): object {
  const numbers = numbersOf(groups);
  if (!numbers)
    return { field: 'x', type: 'ordinal', title, sort: null, axis: { labelAngle: -30 } };
  const type = Math.min(...numbers) > 0 ? scaleFor(numbers) : 'linear';
  const axis = { values: numbers, labelOverlap: 'greedy', labelSeparation: 4, format: ',~r' };
  return {
    field: 'x',
    type: 'quantitative',
    title,
    scale: { type, nice: false, ...(type === 'linear' && { zero: false }) },
    axis,
  };
}

function scaleFor(values: number[]): 'linear' | 'log' | 'symlog' {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  if (least > 0) return most / least > WIDE ? 'log' : 'linear';
  return most > 1000 * WIDE ? 'symlog' : 'linear';
}

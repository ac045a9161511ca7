import { failureOf, type SetRecord } from '../../measure/record.js';
import { STEP_NAMES, STEP_TITLES } from '../../measure/step-names.js';
import { showValue } from '../../plan.js';
import type { Chart } from '../chart.js';
import { COLUMNS, type MeasureName } from '../columns.js';
import { type Group, spreadOf } from './sweep-groups.js';

/** Measures that share a chart, each with its label. */
export interface Family {
  readonly title: string;
  readonly unit: string;
  readonly measures: Readonly<Partial<Record<MeasureName, string>>>;
}

export const FAMILIES: readonly Family[] = [
  {
    title: 'Size of the automata',
    unit: 'States',
    measures: {
      b_states: 'B',
      c_states: 'C',
      c_live_states: 'C, live',
      c_minimal_states: 'C, minimal',
    },
  },
  {
    title: 'Time to build them',
    unit: 'Seconds',
    measures: {
      b_seconds: 'B',
      c_seconds: 'C',
      b_by_pairs_seconds: 'B pair by pair',
      c_minimal_seconds: 'C, minimal',
      a_seconds: 'A and the views',
    },
  },
  {
    title: "Time to build B in the paper's ways",
    unit: 'Seconds',
    measures: {
      b_by_products_seconds: 'a product a pair',
      b_by_shared_product_seconds: 'a product a view',
    },
  },
  { title: 'Views in the rewriting', unit: 'Views', measures: { views_used: 'used' } },
  {
    title: 'Time on the viewgraph',
    unit: 'Seconds',
    measures: {
      eval_b_seconds: 'B on bitvectors',
      eval_c_seconds: 'C',
      auto_seconds: 'auto',
      c_total_seconds: 'C, with building it',
      trimmed_c_total_seconds: 'trimmed C, with building it',
      eval_trimmed_c_seconds: 'trimmed C',
      generate_seconds: 'generating it',
      certain_seconds: 'certain answers',
    },
  },
  {
    title: 'Size of the graphs',
    unit: 'Count',
    measures: {
      product_size: 'product nodes',
      viewgraph_edges: 'viewgraph edges',
      auto_product_size: 'product nodes, auto',
      viewgraph_nodes: 'viewgraph nodes',
    },
  },
  {
    title: 'Work on the viewgraph',
    unit: 'Count',
    measures: { product_edges: 'product edges', product_subsets: 'distinct bitvectors' },
  },
  {
    title: 'Size of the database',
    unit: 'Count',
    measures: { database_nodes: 'nodes', database_edges: 'edges' },
  },
  {
    title: 'Answers',
    unit: 'Pairs',
    measures: { answers: 'by the rewriting', answers_nontrivial: 'without the pairs (x, x)' },
  },
  {
    title: 'Certain answers',
    unit: 'Pairs',
    measures: {
      rewriting_answers: 'by the rewriting',
      certain_answers: 'certain',
      hidden_answers: 'in the hidden database',
      withheld_rewriting_answers: 'by the rewriting, views withheld',
      withheld_certain_answers: 'certain, views withheld',
    },
  },
  { title: 'Memory', unit: 'Bytes', measures: { peak_kernel_bytes: 'peak of the kernel' } },
];

const SIZE = { width: 380, height: 220 };
/** Values that span this factor get a logarithmic scale. */
const WIDE = 20;

/** Medians as lines and quartiles as bands. Undefined if no set gave any of the measures. */
export function familyChart(family: Family, axis: string, groups: Group[]): Chart | undefined {
  const values = Object.entries(family.measures).flatMap(([name, series]) =>
    groups.flatMap((group) => {
      const spread = spreadOf(group.records, COLUMNS[name as MeasureName]);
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

/** The share of sets in which each step failed, and that Figure 6 would mark N/P. */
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
    ['N/P: C failed or passed its budget', isNotPossible],
  ];
  const seen = kinds.filter(([, test]) => groups.some(({ records }) => records.some(test)));
  const values = (seen.length > 0 ? seen : [['no step failed', () => false] as const]).flatMap(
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

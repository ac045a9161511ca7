import { configsOf, type Sweep, showValue } from '../../plan.js';
import type { Run } from '../../store/read-run.js';
import { toSvg } from '../chart.js';
import { COLUMNS, type MeasureName } from '../columns.js';
import { Html, html, page } from '../html.js';
import { counted, defined, readable } from '../numbers.js';
import { isNotPossible } from '../paper/figure6.js';
import { alertsSection, setupSection } from '../run-notes.js';
import { type Table, tableAsHtml } from '../table.js';
import { FAMILIES, failureChart, familyChart } from './sweep-charts.js';
import { axesOfGrid, countFailed, groupsOf, spreadOf } from './sweep-groups.js';

const HEADLINE_MEASURES: readonly MeasureName[] = [
  'b_states',
  'c_states',
  'c_seconds',
  'viewgraph_edges',
  'answers',
  'eval_b_seconds',
  'auto_seconds',
  'rewriting_answers',
  'certain_answers',
  'hidden_answers',
];

/** Each measure against each axis, a section for each grid. */
export async function sweepPage(run: Run, sweep: Sweep): Promise<string> {
  const sections: Html[] = [];
  for (const grid of gridsOf(run, sweep)) {
    for (const axis of axesOfGrid(sweep, grid)) sections.push(await axisSection(run, grid, axis));
    sections.push(
      html`<h3>Medians at each point, of the sets that gave each figure</h3>${tableAsHtml(gridTable(run, sweep, grid))}`,
    );
  }
  const body = html`<p>${counted(run.records.length, 'test set')}. A line joins medians, and its band
spans the quartiles, over all seeds and all values of the other axes. A step that failed gives no
figure, so where there are failures a line shows only the easier sets.</p>
${alertsSection(run)}
${sections}
${setupSection(run)}`;
  return page(sweep.title, body);
}

/** The grids that have a record. */
export function gridsOf({ records }: Run, { points }: Sweep): number[] {
  return [...new Set(records.map(({ point }) => points[point].grid))];
}

export function gridTable(run: Run, sweep: Sweep, grid: number): Table {
  const axes = axesOfGrid(sweep, grid);
  const groups = groupsOf(run, axes, (point) => point.grid === grid);
  const measures = HEADLINE_MEASURES.filter((name) =>
    groups.some(({ records }) => spreadOf(records, COLUMNS[name])),
  );
  const rows = groups.map(({ values, records }) => [
    ...values.map(showValue),
    ...[records.length, countFailed(records)].map(readable),
    ...measures.map((name) => {
      const median = spreadOf(records, COLUMNS[name])?.median;
      return readable(median && !name.endsWith('seconds') ? Math.round(median) : median);
    }),
  ]);
  return { header: [...axes, 'sets', 'failed', ...measures], parts: [rows] };
}

async function axisSection(run: Run, grid: number, axis: string): Promise<Html> {
  const groups = groupsOf(run, [axis], (point) => point.grid === grid);
  const configs = configsOf(run.manifest);
  const charts = [
    ...defined(FAMILIES.map((family) => familyChart(family, axis, groups))),
    failureChart(axis, groups, (record) => isNotPossible(record, configs[record.point])),
  ];
  const drawn = await Promise.all(charts.map(async (chart) => new Html(await toSvg(chart))));
  return html`<h2>Against ${axis}</h2>
<div class="charts">${drawn.map((svg) => html`<div>${svg}</div>`)}</div>`;
}

import { hasPaperSteps, stepsOf } from '../../measure/schedule.js';
import { configsOf, type Sweep } from '../../plan.js';
import type { Run } from '../../store/read-run.js';
import { type Html, html, page } from '../html.js';
import { TIE } from '../methods/contenders.js';
import { HOW_TO_READ_COVERAGE, hasCoverage } from '../methods/coverage.js';
import { contestSection, methodsSection, setsSection } from '../methods/methods-page.js';
import { counted, defined } from '../numbers.js';
import { isNotPossible } from '../paper/figure6.js';
import { chartGrid, details, note } from '../parts.js';
import { alertsSection, setupSection } from '../run-notes.js';
import { tableAsHtml } from '../table.js';
import { FAMILIES } from './families.js';
import { GRID_TABLE_TITLE, gridTable } from './grid-table.js';
import { planeOf } from './heat-map-chart.js';
import { chartsOf, furtherMaps, headlineMaps } from './heat-maps.js';
import { failureChart, familyChart, methodsChart } from './sweep-charts.js';
import { axesOfGrid, gridsOf, groupsOf, headingInGrid, shortName } from './sweep-groups.js';
import { coverageOfGrid, verdictsBySeed } from './sweep-tables.js';

const HOW_TO_READ_MAPS = `A cell pools all seeds and any further axes. A size or a time is a median, and “failed” means that at least half of the sets hit a limit. The best method solved the most sets, or of several was the fastest; within a factor of ${TIE} it is a tie. A ratio of times is a geometric mean over the sets that both sides solved, each against its best other method.`;

const HOW_TO_READ_LINES =
  'A line joins medians, and its band spans the quartiles, over all seeds and all values of the other axes. A failure gives no figure, so where there are failures a line shows only the easier sets.';

/** The methods over all points, and then a section for each grid. */
export async function sweepPage(run: Run, sweep: Sweep): Promise<string> {
  const sections: Html[] = [];
  for (const grid of gridsOf(run, sweep)) sections.push(await gridSection(run, sweep, grid));
  const body = html`<p>${counted(run.records.length, 'test set')} at ${counted(sweep.points.length, 'point')}.</p>
${alertsSection(run)}
${await methodsSection(run)}
${contestSection(run)}
${sections}
${!hasPaperSteps(run.manifest.config) && setsSection(run)}
${setupSection(run)}`;
  return page(sweep.title, body);
}

async function gridSection(run: Run, sweep: Sweep, grid: number): Promise<Html> {
  const { config } = run.manifest;
  const plane = planeOf(run, sweep, grid);
  const heading = (text: string): string => headingInGrid(text, sweep, grid);
  const maps =
    plane &&
    html`<h2>${heading(`Maps over ${new Intl.ListFormat('en-GB').format(plane.titles)}`)}</h2>
${note(HOW_TO_READ_MAPS)}
${await chartGrid(chartsOf(plane, headlineMaps))}
${details('More maps', await chartGrid(chartsOf(plane, furtherMaps)))}`;
  const verdicts =
    !config.workload &&
    stepsOf(config).includes('evalC') &&
    sweep.points.every(({ settings }) => Object.keys(settings).length === 1) &&
    html`<h2>Seeds that give each verdict</h2>${tableAsHtml(verdictsBySeed(run))}`;
  const coverage =
    !hasPaperSteps(config) &&
    hasCoverage(run.records) &&
    html`<h2>${heading('What the views answer')}</h2>
${tableAsHtml(coverageOfGrid(run, sweep, grid))}${note(HOW_TO_READ_COVERAGE)}`;
  const lines: Html[] = [];
  for (const axis of axesOfGrid(sweep, grid)) {
    const [title, charts] = [heading(`Against ${axis}`), await axisCharts(run, grid, axis)];
    lines.push(plane ? details(title, charts) : html`<h2>${title}</h2>${charts}`);
  }
  return html`${verdicts}${coverage}${maps}${lines}
<h2>${heading(GRID_TABLE_TITLE)}</h2>${tableAsHtml(gridTable(run, sweep, grid))}`;
}

async function axisCharts(run: Run, grid: number, axis: string): Promise<Html> {
  const groups = groupsOf(run, [axis], (point) => point.grid === grid);
  const configs = configsOf(run.manifest);
  const title = shortName(axis);
  const charts = [
    methodsChart(title, groups),
    ...FAMILIES.map((family) => familyChart(family, title, groups)),
    failureChart(title, groups, (record) => {
      const config = configs[record.point];
      return hasPaperSteps(config) && isNotPossible(record, config);
    }),
  ];
  return html`${note(HOW_TO_READ_LINES)}${await chartGrid(defined(charts))}`;
}

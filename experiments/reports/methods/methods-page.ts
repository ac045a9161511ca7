import { REFERENCE } from '../../methods/settings.js';
import type { Run } from '../../store/read-run.js';
import { toSvg } from '../chart.js';
import { type Html, html, page } from '../html.js';
import { counted } from '../numbers.js';
import { alert, chartGrid, details, figure, list, note } from '../parts.js';
import { alertsSection, setupSection } from '../run-notes.js';
import { tableAsHtml } from '../table.js';
import { methodsIn } from './contenders.js';
import { contestTable, HOW_TO_READ_CONTEST, hasContest } from './contest.js';
import { coverageTable, HOW_TO_READ_COVERAGE, hasCoverage } from './coverage.js';
import { cactusPlot, scatterPlots } from './plots.js';
import { faultsOf, setsTable } from './sets-table.js';
import { countUnchecked, HOW_TO_READ_STANDINGS, standingsTable } from './standings.js';

/** More faults than this are folded away. */
const MOST_FAULTS_SHOWN = 10;

/** The page of a run on a workload: its methods or, with no graph, its automata alone. */
export async function methodsPage(run: Run): Promise<string> {
  const { records } = run;
  const count = methodsIn(records).length;
  const coverage =
    hasCoverage(records) &&
    html`<h2>What the views answer</h2>
${tableAsHtml(coverageTable('', [{ title: 'All sets', records }]))}${note(HOW_TO_READ_COVERAGE)}`;
  const body = html`${alertsSection(run)}
${await methodsSection(run)}
${contestSection(run)}
${coverage}
${setsSection(run)}
${setupSection(run)}`;
  const sets = counted(records.length, 'set');
  return page(count > 0 ? `${counted(count, 'method')} on ${sets}` : `Results for ${sets}`, body);
}

/** The table of methods and their plots, if the run has methods. */
export async function methodsSection({ records }: Run): Promise<Html | false> {
  const { length } = methodsIn(records);
  if (length === 0) return false;
  const unchecked = countUnchecked(records);
  const scatter =
    length > 1 &&
    html`<h2>Each method against ours</h2>
${note(`A point is a set. Above the diagonal, ${REFERENCE} was faster. A set that one of the two failed, or got wrong, lies on the dashed border.`)}
${await chartGrid(scatterPlots(records))}`;
  return html`<h2>Methods</h2>
${tableAsHtml(standingsTable(records))}
${note(`A set is one query on one graph. Each answer is checked against that of ${REFERENCE}, our own method. ${HOW_TO_READ_STANDINGS}`)}
${unchecked > 0 && alert(`None of our methods finished ${counted(unchecked, 'set')}, so the answers there are unchecked.`)}
${figure(await toSvg(cactusPlot(records)), 'Higher and further left is better. A line ends below the top by the sets that its method failed or got wrong.')}
${scatter}`;
}

/** Our own methods against each other, if the run has several. */
export function contestSection({ records }: Run): Html | false {
  if (!hasContest(records)) return false;
  const start =
    methodsIn(records).length === 0 &&
    'Each method starts from a finished B: bit-nfa is the paper’s evaluation of B, dfa builds and evaluates the plain C, and minimal the trimmed C.';
  return html`<h2>Our methods against each other</h2>
${tableAsHtml(contestTable('', [{ title: 'All sets', records }]))}
${note(html`${start} ${HOW_TO_READ_CONTEST}`)}`;
}

/** The wrong and failed answers, and then every set. */
export function setsSection(run: Run): Html {
  const faults = faultsOf(run);
  const rest = faults.slice(MOST_FAULTS_SHOWN);
  const section = html`<h2>Wrong and failed answers</h2>${list(faults.slice(0, MOST_FAULTS_SHOWN))}
${rest.length > 0 && details(`${rest.length} more`, list(rest))}`;
  return html`${faults.length > 0 && section}
<h2>Sets</h2>
${note('Press a heading to sort by its column.')}
${setsTable(run)}`;
}

import { type Config, differences, loadConfig } from '../../config.js';
import type { Run } from '../../store/read-run.js';
import { toSvg } from '../chart.js';
import { Html, html, page } from '../html.js';
import { counted } from '../numbers.js';
import { alertsSection, setupSection } from '../run-notes.js';
import { tableAsHtml } from '../table.js';
import { type Claim, claimsOf } from './claims.js';
import { figure6Tables, notPossibleRule } from './figure6.js';
import { sizesChart } from './sizes-chart.js';

const VERDICTS = {
  holds: html`<span class="good">Holds</span>`,
  'does not hold': html`<span class="bad">Does not hold today</span>`,
  undecided: html`Too little data`,
};

/** The page of a `reproduce` run. */
export async function reportPage(run: Run, figure7Svg: string): Promise<string> {
  const { config } = run.manifest;
  const claims = claimsOf(run);
  const tables = figure6Tables(run).map(
    ({ caption, table }) => html`<p class="note">${caption}</p>${tableAsHtml(table)}`,
  );
  const body = html`<p>Tamashiro, Thomo and Venkatesh, “Towards Practically Feasible Answering of
Regular Path Queries in LAV Data Integration” (2007), measured again on
${counted(run.records.length, 'test set')} from seed ${config.seed}. Automaton C is a query's
rewriting over the views. B is the smaller NFA of its complement, which the paper evaluates in its
place on the viewgraph V.</p>
${alertsSection(run)}
<h2>The paper's claims</h2>
<div class="scroll"><table class="claims">
<thead><tr>${['Claim', 'Published', 'Ours', 'Verdict'].map((name) => html`<th class="text">${name}</th>`)}</tr></thead>
<tbody>${claims.map(claimRow)}</tbody>
</table></div>
<p><strong>The generator's defaults were calibrated to the published sizes</strong>, because the
paper gives no settings. That our B, C and products are about as large as the paper's, and that about
a third of the Cs pass 8,400 states, is therefore not a finding.</p>
${changedSettings(config)}
<details><summary>How each verdict is reached</summary>
<ul>${claims.map(({ claim, rule }) => html`<li><em>${claim}.</em> ${rule}</li>`)}</ul></details>
<h2>The size of C against the size of B</h2>
${new Html(await toSvg(sizesChart(run)))}
<p class="note">One point a test set. A state is live if C can still accept from it. A C of ours that
did not finish has no size, and is not drawn.</p>
<h2>Figure 7</h2>
${new Html(figure7Svg)}
<p class="note">Test sets by the time to evaluate C, to build and evaluate C, and to evaluate B on
bitvectors. ${notPossibleRule(config)} A set that lacks a time for any other reason is in no bar.</p>
<h2>Figure 6</h2>
${tables}
${setupSection(run)}`;
  return page('Path queries from views: a reproduction', body);
}

/** The calibration, and so the likeness to the paper's sets, holds only for the default generator. */
function changedSettings(config: Config): Html | false {
  const { seed, sets, harness } = config;
  const defaults = { ...loadConfig(), seed, sets, harness };
  const lines = differences(config, defaults, ['here', 'by default']);
  const changes = new Set(
    lines.map((line) => (line.startsWith('dataGuide.') ? 'the DataGuide is another' : line)),
  );
  return (
    changes.size > 0 &&
    html`<div class="alert"><p>This run does not use those defaults, so its sets need not be like the
paper's: ${[...changes].join('; ')}.</p></div>`
  );
}

function claimRow({ claim, published, ours, verdict }: Claim): Html {
  const cells = [claim, published, ours, VERDICTS[verdict]];
  return html`<tr>${cells.map((cell) => html`<td class="text">${cell}</td>`)}</tr>`;
}

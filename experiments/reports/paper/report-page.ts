import { type Config, differences, loadConfig } from '../../config.js';
import type { Run } from '../../store/read-run.js';
import { toSvg } from '../chart.js';
import { type Html, html, page } from '../html.js';
import { methodsIn } from '../methods/contenders.js';
import { contestSection, methodsSection, setsSection } from '../methods/methods-page.js';
import { counted } from '../numbers.js';
import { alert, badge, details, figure, list, note } from '../parts.js';
import { alertsSection, setupSection } from '../run-notes.js';
import { tableAsHtml } from '../table.js';
import { type Claim, claimsOf, describeOurs, describeRange, FEWEST_SETS } from './claims.js';
import { figure6Tables, notPossibleRule } from './figure6.js';
import { groundsTable } from './grounds.js';
import { sizesChart } from './sizes-chart.js';

const TONES = { holds: 'good', 'does not hold': 'bad', inconclusive: 'neutral' } as const;

const ABOUT_THE_GENERATOR = [
  html`<strong>The generator's defaults were calibrated to the published sizes</strong>, because the
paper gives no settings. That our B, C and products are about as large as the paper's, and that about
a third of the Cs pass 8,400 states, is therefore not a finding.`,
  html`<strong>The paper's queries are easy by construction.</strong> Each is made from a few of the
views, so its rewriting is exact and nearly all of C is dead. That says nothing of other queries:
<code>lav-rpq sweep hardness</code> maps where rewriting is hard.`,
  html`<strong>The two ratios of B to C are one measurement</strong> wherever building C is a small
part of C's time, as it is on the default sets.`,
];

const ABOUT_THE_CODE = [
  html`<strong>The ratio belongs to an implementation.</strong> Here B and C share one evaluator, and
C keeps its dead states, from which it can never accept. The trimmed C is the minimal C without them.`,
  html`<strong>The gain of a shared product belongs to its baseline</strong>, which builds a whole
product for each pair of states. A lazy product makes only the part that the test walks. Our own way
to B finds all pairs in one pass, and has no part in the verdict.`,
];

/** The page of a `reproduce` run. */
export async function reportPage(run: Run, figure7Svg: string): Promise<string> {
  const { config } = run.manifest;
  const tables = figure6Tables(run).map(({ caption, table }) => [
    note(caption),
    tableAsHtml(table),
  ]);
  const body = html`<p>Tamashiro, Thomo and Venkatesh, “Towards Practically Feasible Answering of
Regular Path Queries in LAV Data Integration” (2007), measured again on
${counted(run.records.length, 'test set')} from seed ${config.seed}. Automaton C is a query's
rewriting over the views. B is the smaller NFA of its complement, which the paper evaluates in its
place on the viewgraph V, the graph of the views' answers.</p>
${alertsSection(run)}
${changedSettings(config)}
${await methodsSection(run)}
<h2>The paper's claims</h2>
${note(`A claim holds if our 95% interval over the sets lies inside the range that the paper's words allow, and does not hold if it lies outside. Otherwise, or with fewer than ${FEWEST_SETS} sets, it is inconclusive. ${notPossibleRule(config)}`)}
${claimsOf(run).map(claimCard)}
<h2>What these numbers rest on</h2>
${list([...(config.workload ? [] : ABOUT_THE_GENERATOR), ...ABOUT_THE_CODE])}
${tableAsHtml(groundsTable(run))}
${contestSection(run)}
<h2>The size of C against the size of B</h2>
${figure(await toSvg(sizesChart(run)), 'One point a test set. A state is live if C can still accept from it. A C of ours that did not finish has no size, and is not drawn.')}
<h2>Figure 7</h2>
${figure(figure7Svg, 'Test sets by the time to evaluate C, to build and evaluate C, and to evaluate B on bitvectors. A set that lacks a time for any other reason than N/P is in no bar.')}
<h2>Figure 6</h2>
${tables}
${methodsIn(run.records).length > 0 && setsSection(run)}
${setupSection(run)}`;
  return page('Path queries from views: a reproduction', body);
}

/** The calibration, and so the likeness to the paper's sets, holds only for the default generator. */
function changedSettings(config: Config): Html | false {
  const { seed, sets, harness, methods, workload } = config;
  if (workload) {
    return alert(
      "These queries are random automata, so the verdicts are not about the paper's sets.",
    );
  }
  const defaults = { ...loadConfig(), seed, sets, harness, methods };
  const lines = differences(config, defaults, ['here', 'by default']);
  const changes = new Set(
    lines.map((line) => (line.startsWith('dataGuide.') ? 'the DataGuide is another' : line)),
  );
  return (
    changes.size > 0 &&
    alert(
      `This run does not use the generator's defaults, so its sets need not be like the paper's: ${[...changes].join('; ')}.`,
    )
  );
}

function claimCard(claim: Claim): Html {
  const { rule, verdict } = claim;
  const why = html`<p>The paper says: “${rule.words}”. We estimate ${rule.quantity}, and allow
${describeRange(rule)}. ${rule.reason}</p>`;
  return html`<section class="card"><h3>${rule.claim} ${badge(TONES[verdict], verdict)}</h3>
<dl><dt>Published</dt><dd>${rule.show(rule.published)}, which allows ${describeRange(rule)}</dd>
<dt>Ours</dt><dd>${describeOurs(claim)}</dd></dl>
${details('The rule', why)}</section>`;
}

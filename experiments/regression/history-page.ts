import { basename } from 'node:path';
import { STEP_NAMES, STEP_TITLES, type StepName } from '../measure/step-names.js';
import { type Chart, COLOURS, toSvg } from '../reports/chart.js';
import { Html, html, page } from '../reports/html.js';
import { counted } from '../reports/numbers.js';
import { type Table, tableAsHtml } from '../reports/table.js';
import { describeRevision } from '../store/environment.js';
import type { HistoryEntry } from './history.js';

const MARKS = ['regression', 'improvement'];

export function historyTable(history: readonly HistoryEntry[]): Table {
  const rows = history.map((entry) => [
    describeRevision(entry.run.manifest),
    (entry.run.manifest.commitDate ?? entry.run.manifest.createdAt).slice(0, 10),
    basename(entry.run.folder),
    changesOf(entry),
  ]);
  const header = ['Commit', 'Date', 'Run', 'Against the run before'];
  return { header, parts: [rows], textColumns: [0, 1, 2, 3] };
}

export async function historyPage(history: readonly HistoryEntry[]): Promise<string> {
  const steps = STEP_NAMES.filter((step) => step in history[0].seconds);
  const charts = await Promise.all(steps.map((step) => toSvg(stepChart(history, step))));
  const body = html`<p>${counted(history.length, 'run')} with the same settings, in order of commit.
A time is the geometric mean over the sets that every run finished, with the machine's drift since
the first run taken out. A mark is a step up or down that <code>compare</code> finds against the run
before.</p>
<div class="charts">${charts.map((svg) => html`<div>${new Html(svg)}</div>`)}</div>
<h2>Runs</h2>
${tableAsHtml(historyTable(history))}`;
  return page('Timings by commit', body);
}

function changesOf({ change }: HistoryEntry): string {
  if (!change) return 'the first';
  const moved = change.steps.filter(({ verdict }) => verdict !== 'no change');
  const parts = [
    ...moved.map(
      ({ step, ratio, verdict }) => `${verdict}: ${STEP_TITLES[step]} ×${ratio.toFixed(2)}`,
    ),
    ...change.failures.map((line) => `failure: ${line}`),
  ];
  const other = change.warnings.length > 0 ? ' (on another setup)' : '';
  return (parts.join('; ') || 'no change') + other;
}

function stepChart(history: readonly HistoryEntry[], step: StepName): Chart {
  const runsOfCommit = new Map<string, number>();
  const values = history.map(({ run, seconds, change }) => {
    const commit = describeRevision(run.manifest);
    const nth = (runsOfCommit.get(commit) ?? 0) + 1;
    runsOfCommit.set(commit, nth);
    return {
      commit: nth > 1 ? `${commit} (${nth})` : commit,
      ms: 1000 * (seconds[step] as number),
      verdict: change?.steps.find((compared) => compared.step === step)?.verdict,
    };
  });
  const isMarked = values.some(({ verdict }) => MARKS.includes(verdict ?? ''));
  const legend = isMarked ? {} : null;
  return {
    title: STEP_TITLES[step],
    width: 400,
    height: 150,
    data: { values },
    encoding: {
      x: {
        field: 'commit',
        sort: null,
        title: null,
        axis: { labelAngle: -45, labelOverlap: values.length > 25 },
      },
      y: { field: 'ms', type: 'quantitative', title: 'Milliseconds a set' },
    },
    layer: [
      { mark: { type: 'line', point: { color: COLOURS[0] }, color: COLOURS[0] } },
      {
        transform: [{ filter: { field: 'verdict', oneOf: MARKS } }],
        mark: { type: 'point', filled: true, size: 180, opacity: 1 },
        encoding: {
          color: {
            field: 'verdict',
            legend,
            scale: { domain: MARKS, range: [COLOURS[1], COLOURS[2]] },
          },
          shape: {
            field: 'verdict',
            legend,
            scale: { domain: MARKS, range: ['triangle-up', 'triangle-down'] },
          },
        },
      },
    ],
  };
}

import { type Chart, COLOURS } from '../../reports/chart.js';
import { type Html, html, page } from '../../reports/html.js';
import { tableAsHtml } from '../../reports/html-table.js';
import { counted } from '../../reports/numbers.js';
import { alert, badge, chartGrid, note } from '../../reports/parts.js';
import type { History } from './history.js';
import { historyTable, labelsOf, rangeOf, troublesOf } from './history-text.js';
import type { Series } from './series.js';

const VERDICTS = ['regression', 'improvement'];

export async function historyPage(history: History): Promise<string> {
  const labels = labelsOf(history);
  const body = html`<p>${counted(history.runs.length, 'run')} of one workload, in order of commit.</p>
${offTheLines(history, labels)}
<h2>Changes in time</h2>
${changeTable(history, labels)}
<h2>Times</h2>
${await chartGrid(history.series.map((series) => chartOf(series, labels)))}
${note(`A point is the typical time for a set, over the sets that every run finished, with the machine's
drift since the first run taken out. A thick stretch of a line is a step or a drift, and ends in a triangle.`)}
<h2>Runs</h2>
${tableAsHtml(historyTable(history))}
${note(`This table also has what no line shows: changed answers, memory, and slowdowns in a few sets.
Where it says inconclusive, compare on that run and the one before tells what would decide it.`)}`;
  return page('Timings by commit', body);
}

function offTheLines({ comparisons }: History, labels: readonly string[]): Html | false {
  const commits = labels.filter(
    (_, at) => comparisons[at] && troublesOf(comparisons[at]).length > 0,
  );
  const where = `The table of runs has them, at ${commits.join(', ')}.`;
  return commits.length > 0 && alert(`Some regressions show in no line. ${where}`);
}

function changeTable({ series }: History, labels: readonly string[]): Html {
  const rows = series
    .flatMap(({ subject, changes }) => changes.map((change) => ({ subject, change })))
    .sort((left, right) => left.change.to - right.change.to)
    .map(({ subject, change }) => [
      subject.title,
      badge(change.verdict === 'regression' ? 'bad' : 'good', change.verdict),
      change.ratio.toFixed(2),
      change.shape === 'step' ? 'a step' : `drift over ${counted(change.to - change.from, 'run')}`,
      rangeOf(change, labels),
    ]);
  if (rows.length === 0)
    return html`<p>No line has a step or a drift that stands out from its noise.</p>`;
  const header = ['What', 'Change', 'After/before', 'Shape', 'Commits'];
  return tableAsHtml({ header, parts: [rows], textColumns: [0, 1, 3, 4] });
}

function chartOf({ subject, points, changes }: Series, labels: readonly string[]): Chart {
  const values = points.map(({ run, seconds }) => ({
    run,
    commit: labels[run],
    ms: 1e3 * seconds,
  }));
  const stretches = changes.flatMap(({ from, to, verdict }, change) =>
    values.filter(({ run }) => from <= run && run <= to).map((at) => ({ ...at, verdict, change })),
  );
  const ends = stretches.filter(({ run, change }) => run === changes[change].to);
  const colour = {
    field: 'verdict',
    legend: null,
    scale: { domain: VERDICTS, range: [COLOURS[1], COLOURS[2]] },
  };
  return {
    title: subject.title,
    width: 400,
    height: 150,
    encoding: {
      x: {
        field: 'commit',
        scale: { domain: [...labels] },
        title: null,
        axis: { labelAngle: -45, labelOverlap: labels.length > 25, labelLimit: 140 },
      },
      y: {
        field: 'ms',
        type: 'quantitative',
        title: 'Milliseconds a set',
        scale: { domainMax: 1.15 * Math.max(...values.map(({ ms }) => ms)) },
      },
    },
    layer: [
      {
        data: { values: stretches },
        mark: { type: 'line', strokeWidth: 9, strokeCap: 'round', opacity: 0.4, aria: false },
        encoding: { color: colour, detail: { field: 'change' } },
      },
      { data: { values }, mark: { type: 'line', point: { color: COLOURS[0] }, color: COLOURS[0] } },
      {
        data: { values: ends },
        mark: { type: 'point', filled: true, size: 180, opacity: 1, aria: true },
        encoding: {
          color: colour,
          shape: {
            ...colour,
            scale: { domain: VERDICTS, range: ['triangle-up', 'triangle-down'] },
          },
        },
      },
    ],
  };
}

import { basename } from 'node:path';
import type { Table } from '../../reports/table.js';
import { describeRevision } from '../../store/environment.js';
import type { DetailedComparison } from '../comparison.js';
import { slowSetLines } from '../comparison-text.js';
import type { History } from './history.js';
import type { SeriesChange } from './series.js';

/** A name for each run that no other has: its commit, or its folder if it has no commit. */
export function labelsOf({ runs }: History): string[] {
  const uses = new Map<string, number>();
  return runs.map(({ manifest, folder }) => {
    const name = manifest.commit ? describeRevision(manifest) : basename(folder);
    const nth = (uses.get(name) ?? 0) + 1;
    uses.set(name, nth);
    return nth > 1 ? `${name} (${nth})` : name;
  });
}

/** The commits that hold a change, as `git log` takes them. */
export function rangeOf({ from, to }: SeriesChange, labels: readonly string[]): string {
  return `${labels[from]}..${labels[to]}`;
}

/** A row for each run, with the changes that end at it. */
export function historyTable(history: History): Table {
  const labels = labelsOf(history);
  const rows = history.runs.map(({ manifest, folder }, at) => [
    describeRevision(manifest),
    (manifest.commitDate ?? manifest.createdAt).slice(0, 10),
    basename(folder),
    changesAt(history, at, labels),
  ]);
  return { header: ['Commit', 'Date', 'Run', 'Changes'], parts: [rows], textColumns: [0, 1, 2, 3] };
}

/** The regressions that no line of times can show. */
export function troublesOf(comparison: DetailedComparison): string[] {
  return [
    ...slowSetLines(comparison).map((line) => `regression: ${line}`),
    ...comparison.failures.map((line) => `failure: ${line}`),
  ];
}

function changesAt({ series, comparisons }: History, at: number, labels: string[]): string {
  const comparison = comparisons[at];
  if (!comparison) return 'the first';
  const ofLines = series.flatMap(({ subject: { title }, changes }) =>
    changes.flatMap((change) => {
      const { from, to, verdict, ratio, shape } = change;
      if (from < at && at < to && shape === 'drift') return [`${title} is drifting`];
      const how = `${shape === 'drift' ? 'drift' : 'a step'} in ${rangeOf(change, labels)}`;
      return to === at ? [`${verdict}: ${title} ×${ratio.toFixed(2)}, ${how}`] : [];
    }),
  );
  const parts = [...ofLines, ...troublesOf(comparison)];
  const quiet = comparison.verdict === 'no regression' ? 'no change' : 'inconclusive';
  const other = comparison.warnings.length > 0 ? ' (on another setup)' : '';
  return (parts.join('; ') || quiet) + other;
}

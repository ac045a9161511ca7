import { figureText, meetsTarget } from '../bench/finding-text.js';
import type { Finding } from '../bench/suite.js';
import { duration } from '../reports/numbers.js';
import type { Table } from '../reports/table.js';
import { NotMeasured } from './markers.js';
import type { BenchResults } from './stored.js';

/** A row for each finding whose `what` holds one of `words`, or for all. Empty columns are left out. */
export function benchTable(results: BenchResults, words: readonly string[]): Table {
  const header = ['What', 'Result', 'Target', 'Behind it'];
  const rows = chosen(results, words).map((finding) => {
    const start = [finding.what, figureOf(finding, results)];
    if ('skipped' in finding) return [...start, '', finding.skipped];
    const { atLeast, atMost, seconds = {}, note } = finding;
    const met = meetsTarget(finding);
    const bound = atLeast === undefined ? `≤ ${atMost}` : `≥ ${atLeast}`;
    const times = Object.entries(seconds).map(([name, time]) => `${name} ${duration(time)}`);
    return [
      ...start,
      met === undefined ? '' : `${met ? 'meets' : 'misses'} ${bound}`,
      [times.join(', '), note].filter(Boolean).join('; '),
    ];
  });
  const filled = (row: string[]): string[] => row.filter((_, at) => rows.some((one) => one[at]));
  return { header: filled(header), parts: [rows.map(filled)], textColumns: [0, 2, 3] };
}

/** The same findings as a grid, where each `what` reads "ROW: COLUMN". */
export function benchGrid(results: BenchResults, corner: string, words: readonly string[]): Table {
  const cells = chosen(results, words).flatMap((finding) => {
    const [, row, column] = /^(.*): (.*)$/.exec(finding.what) ?? [];
    return row ? [{ row, column, figure: figureOf(finding, results) }] : [];
  });
  const columns = [...new Set(cells.map(({ column }) => column))];
  const rows = [...new Set(cells.map(({ row }) => row))].map((name) => [
    name,
    ...columns.map(
      (heading) =>
        cells.find(({ row, column }) => row === name && column === heading)?.figure ?? '',
    ),
  ]);
  return { header: [corner, ...columns], parts: [rows], textColumns: [0] };
}

/** The value and unit of the one finding whose `what` is, or else holds, these words. */
export function benchFigure(results: BenchResults, words: string): string {
  const found = chosen(results, [words]);
  const exact = found.find(({ what }) => what === words);
  if (!exact && found.length > 1) throw new NotMeasured(`several findings hold "${words}"`);
  return figureOf(exact ?? found[0], results);
}

function chosen({ findings }: BenchResults, words: readonly string[]): readonly Finding[] {
  const found = findings.filter(
    ({ what }) => words.length === 0 || words.some((word) => what.includes(word)),
  );
  if (found.length === 0) throw new NotMeasured(`no finding holds "${words.join('" or "')}"`);
  return found;
}

function figureOf(finding: Finding, { quick }: BenchResults): string {
  if ('skipped' in finding) return /^\S+$/.test(finding.skipped) ? finding.skipped : 'skipped';
  const figure = figureText(finding);
  return quick ? `${figure} (a trial, not a measurement)` : figure;
}

import { stringify } from 'csv-stringify/sync';
import type { SetRecord } from '../measure/record.js';
import { hasPaperSteps } from '../measure/schedule.js';
import { type Sweep, showValue } from '../plan.js';
import type { Run } from '../store/read-run.js';
import { COLUMNS } from './columns.js';

export type Cell = number | string | undefined;

/** Numbers stay numbers, so only text that a spreadsheet would run as a formula is guarded. */
export function toCsv(header: readonly string[], rows: readonly (readonly Cell[])[]): string {
  return stringify([header, ...rows], { escape_formulas: true });
}

type Column = (record: SetRecord) => Cell;

const DESCRIPTION: Readonly<Record<string, Column>> = {
  name: ({ name }) => name,
  query: ({ query }) => query,
  from: ({ from }) => from,
  to: ({ to }) => to,
  rewriting: ({ rewriting }) => rewriting,
};

/**
 * One row a set. A failure leaves its cells empty. The paper's experiment always has the same
 * columns, and any other run has those that it filled.
 */
export function resultsCsv(run: Run): string {
  const columns: [string, Column][] = hasPaperSteps(run.manifest.config)
    ? Object.entries(COLUMNS)
    : Object.entries<Column>({ ...DESCRIPTION, ...COLUMNS }).filter(([, column]) =>
        run.records.some((record) => column(record) !== undefined),
      );
  return csvOfSets(
    run,
    columns.map(([name]) => name),
    (record) => [columns.map(([, column]) => column(record))],
  );
}

/** Some rows for each set. Each starts with the set's number and, before it, its point's settings. */
export function csvOfSets(
  { manifest: { sweep, config }, records }: Run,
  header: readonly string[],
  rowsOf: (record: SetRecord) => Cell[][],
): string {
  const names = sweep ? settingNames(sweep) : [];
  const rows = records.flatMap((record) => {
    const { settings } = sweep?.points[record.point] ?? {};
    const point = names.map((name) => settingCell(settingAt(config, settings, name)));
    return rowsOf(record).map((row) => [...point, record.set, ...row]);
  });
  return toCsv([...names, 'set', ...header], rows);
}

/** Every setting that some point gives, with the seed last. */
export function settingNames({ points }: Sweep): string[] {
  const names = new Set(points.flatMap(({ settings }) => Object.keys(settings)));
  names.delete('seed');
  return [...names, 'seed'];
}

/** A setting of a point, which keeps the config's value where its grid does not give one. */
export function settingAt(
  config: unknown,
  settings: Readonly<Record<string, unknown>> | undefined,
  name: string,
): unknown {
  if (settings && name in settings) return settings[name];
  return name.split('.').reduce((part, key) => (part as Record<string, unknown>)?.[key], config);
}

export function settingCell(value: unknown): Cell {
  return typeof value === 'number' ? value : showValue(value);
}

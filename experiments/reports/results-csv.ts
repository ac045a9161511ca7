import { stringify } from 'csv-stringify/sync';
import { type Sweep, showValue } from '../plan.js';
import type { Run } from '../store/read-run.js';
import { COLUMNS } from './columns.js';

export type Cell = number | string | undefined;

/** Numbers stay numbers, so only text that a spreadsheet would run as a formula is guarded. */
export function toCsv(header: readonly string[], rows: readonly (readonly Cell[])[]): string {
  return stringify([header, ...rows], { escape_formulas: true });
}

/** One row a set. A sweep's rows start with their point's settings. A failure leaves its cells empty. */
export function resultsCsv({ manifest: { sweep, config }, records }: Run): string {
  const names = sweep ? settingNames(sweep) : [];
  const rows = records.map((record) => [
    ...names.map((name) =>
      settingCell(settingAt(config, sweep?.points[record.point].settings, name)),
    ),
    record.set,
    ...Object.values(COLUMNS).map((column) => column(record)),
  ]);
  return toCsv([...names, 'set', ...Object.keys(COLUMNS)], rows);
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

import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { packageFile } from '../../../src/package-file.js';

/** A row of the paper's Figure 6. Where C was not possible, its figures are undefined. */
export interface PublishedRow {
  readonly bStates: number;
  readonly cStates?: number;
  readonly evalCSeconds?: number;
  readonly cTotalSeconds?: number;
  readonly evalBSeconds: number;
  readonly productSize: number;
}

export function publishedRows(): PublishedRow[] {
  const text = readFileSync(packageFile('experiments/data/figure6-published.csv'), 'utf8');
  return parse<Record<string, string>>(text, { columns: true }).map((row) => ({
    bStates: Number(row['B-NFA-size']),
    cStates: Number(row['C-DFA-size']) || undefined,
    evalCSeconds: Number(row['C-DFA-V-time']) || undefined,
    cTotalSeconds: Number(row['C-DFA-V-TTime']) || undefined,
    evalBSeconds: Number(row['B-BitNFA-V-time']),
    productSize: Number(row['B-BitNFA-V-size']),
  }));
}

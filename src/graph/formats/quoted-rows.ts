import { createRequire } from 'node:module';
import type * as CsvParse from 'csv-parse/sync';
import { InputError } from '../../errors.js';

let csv: typeof CsvParse | undefined;

export function unclosedQuote(file: string, line: number): InputError {
  return new InputError(`${file}:${line}: a quote is never closed; inside quotes, write one as ""`);
}

/**
 * Reads a row that has delimiters, quotes or line breaks between quotes. On a single line, quotes
 * that break the rules are text, as in `5" disk`. Across lines, that could hide rows.
 */
export function quotedCells(row: string, delimiter: string[]): string[] | undefined {
  // Few files need csv-parse, so it is not loaded at start-up.
  csv ??= createRequire(import.meta.url)('csv-parse/sync') as typeof CsvParse;
  const { parse } = csv;
  const read = (options: CsvParse.Options): string[] | undefined => {
    try {
      const shared = { delimiter, record_delimiter: ['\r\n', '\n', '\r'] };
      const records = parse(row, { ...shared, ...options }) as string[][];
      return records.length === 1 ? records[0] : undefined;
    } catch {
      return undefined;
    }
  };
  const cells = read({ trim: true });
  if (cells || /[\r\n]/.test(row.trimEnd())) return cells;
  return read({ relax_quotes: true })?.map((cell) => cell.trim());
}

import type { Options } from 'csv-parse/sync';
import { InputError } from '../../errors.js';

interface UnreadRow {
  readonly line: number;
  readonly text: string;
  /** Empty until it is filled. */
  readonly cells: string[];
}

export function unclosedQuote(file: string, line: number): InputError {
  return new InputError(`${file}:${line}: a quote is never closed; inside quotes, write one as ""`);
}

/**
 * Reads rows that have delimiters, quotes or line breaks between quotes. On a single line, quotes
 * that break the rules are text, as in `5" disk`. Across lines, that could hide rows.
 */
export async function fillCells(
  rows: readonly UnreadRow[],
  file: string,
  delimiter: string,
): Promise<void> {
  const { parse } = await import('csv-parse/sync');
  const shared = { delimiter, record_delimiter: ['\r\n', '\n', '\r'], relax_column_count: true };
  const read = (some: readonly UnreadRow[], options: Options): string[][] | undefined => {
    const text = some.map((row) => row.text).join('');
    try {
      const records = parse(text, { ...shared, ...options }) as string[][];
      return records.length === some.length ? records : undefined;
    } catch {
      return undefined;
    }
  };
  const alone = (row: UnreadRow): string[] => {
    const cells = read([row], { trim: true })?.[0];
    if (cells) return cells;
    const isOneLine = !/[\r\n]/.test(row.text.trimEnd());
    const relaxed = isOneLine ? read([row], { relax_quotes: true })?.[0] : undefined;
    if (!relaxed) throw unclosedQuote(file, row.line);
    return relaxed.map((cell) => cell.trim());
  };
  // Starting csv-parse costs as much as a few rows, so all go at once unless one is irregular.
  const records = read(rows, { trim: true }) ?? rows.map(alone);
  for (const [index, row] of rows.entries())
    for (const cell of records[index]) row.cells.push(cell);
}

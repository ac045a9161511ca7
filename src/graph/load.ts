import { InputError } from '../errors.js';
import { readText } from '../text/read-text.js';
import { type Edge, Graph } from './graph.js';

export interface LoadOptions {
  /** The columns of source, label and target, by number from 1 or by name. */
  readonly columns?: readonly (number | string)[];
}

/** Reads a graph from a file of TSV or CSV. */
export async function loadGraph(file: string, options: LoadOptions = {}): Promise<Graph> {
  const { parse } = await import('csv-parse/sync');
  const rows: string[][] = parse(readText(file), { delimiter: file.endsWith('.csv') ? ',' : '\t' });
  const columns = (options.columns ?? [1, 2, 3]).map((column) => Number(column) - 1);
  if (columns.length !== 3) throw new InputError('three columns are needed');
  return Graph.from(rows.map((row): Edge => [row[columns[0]], row[columns[1]], row[columns[2]]]));
}

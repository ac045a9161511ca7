import { InputError, option } from '../../errors.js';
import { shown } from '../../text/shown.js';
import { GRAPH_FORMATS, type GraphFormat } from './detect.js';

/** How to read a file. The format, columns, header and delimiter are found from it if left out. */
export interface ReadOptions {
  readonly format?: GraphFormat;
  /**
   * A table's columns of source, label and target, or of source and target alone, by number from 1
   * or by name. For GraphML, `source`, the attribute that holds the label, and `target`.
   */
  readonly columns?: readonly (number | string)[];
  /** Whether a table has a header. */
  readonly header?: boolean;
  /** The one character between a table's cells. */
  readonly delimiter?: string;
  /** The label of the edges that the file gives none. Default: `edge`. */
  readonly label?: string;
  /** Whether every edge stands for its reverse too. */
  readonly undirected?: boolean;
  /** Leaves out the rows and N-Triples lines that cannot be read, and warns of how many. */
  readonly skipBadLines?: boolean;
}

const SWITCHES = ['header', 'undirected', 'skipBadLines'] as const;

/** The same options, with each column a number or a trimmed name. */
export function checkedOptions(options: ReadOptions): ReadOptions {
  const { format, delimiter, label, columns } = options;
  if (format !== undefined && !GRAPH_FORMATS.includes(format)) {
    throw new InputError(`the format is one of ${GRAPH_FORMATS.join(', ')}, not ${format}`);
  }
  if (delimiter !== undefined && !/^[^"\r\n]$/.test(delimiter)) {
    throw new InputError('the delimiter must be one character, and no quote or line break');
  }
  if (label !== undefined && (typeof label !== 'string' || !/^\P{Surrogate}+$/u.test(label))) {
    throw new InputError(`${option('label')} is a name, not ${shown(label)}`);
  }
  for (const name of SWITCHES) {
    if (typeof (options[name] ?? false) === 'boolean') continue;
    throw new InputError(`${option(name)} is true or false, not ${shown(options[name])}`);
  }
  return { ...options, columns: columns && checkedColumns(columns) };
}

function checkedColumns(given: readonly (number | string)[]): (number | string)[] {
  if (!Array.isArray(given)) {
    throw new InputError(`${option('columns')} is a list, such as [3, 1, 5], not ${shown(given)}`);
  }
  const columns = given.map((column) => {
    const text = String(column).trim();
    return typeof column === 'number' || /^-?\d+$/.test(text) ? Number(text) : text;
  });
  const isValid = (column: number | string): boolean =>
    typeof column === 'string' ? column !== '' : Number.isInteger(column) && column >= 1;
  const areDifferent = new Set(columns).size === columns.length;
  if ([2, 3].includes(columns.length) && areDifferent && columns.every(isValid)) return columns;
  throw new InputError(
    `the columns are three different names or numbers from 1, as in 3,1,5, or two if there is no label, not ${given.join(',')}`,
  );
}

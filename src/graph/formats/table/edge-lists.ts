// The dialects whose columns are known by position.

import { BLANKS, type Row } from '../rows.js';
import { isMeasure, isNumber } from './cell-shapes.js';
import { findEnds, findLabel } from './column-names.js';
import type { Dialect } from './dialect.js';

const PAIR = { source: 0, target: 1 };
const isWhole = (cell: string): boolean => /^\d+$/.test(cell);
const all = (rows: readonly Row[], test: (cells: string[]) => boolean): boolean =>
  rows.length > 0 && rows.every((row) => test(row.cells));
const most = (rows: readonly Row[], test: (cells: string[]) => boolean): boolean =>
  2 * rows.filter((row) => test(row.cells)).length > rows.length;
const twoSides = (first: string, second: string): Map<number, string> =>
  new Map([first, second].entries());
/** These lists are split at blanks, but copies of them with commas are about. */
const blanksUnlessCommas = (lines: readonly string[]): string =>
  lines.find((line) => !/^[%#]/.test(line))?.includes(',') ? ',' : BLANKS;

export const MATRIX_MARKET: Dialect = {
  name: 'Matrix Market',
  syntax: () => ({ delimiter: BLANKS, commentMarks: '%' }),
  meaning({ file, lines, rows }) {
    const [banner, object, layout, , symmetry] = (lines[0] ?? '').toLowerCase().split(/\s+/);
    const why = 'its first line';
    const sizes = rows[0]?.cells ?? [];
    const hasSizes = sizes.length === 3 && sizes.every(isWhole);
    if (!/^%%?matrixmarket$/.test(banner)) {
      if (!hasSizes || !/\.mtx(?:\.gz)?$/i.test(file)) return undefined;
      return { why, refusal: 'a Matrix Market file starts with %%MatrixMarket, and this does not' };
    }
    if (object !== 'matrix' || layout !== 'coordinate') {
      return {
        why,
        refusal: 'of Matrix Market files, only a matrix in coordinate form lists edges',
      };
    }
    if (!/^(?:general|symmetric|skew-symmetric|hermitian)$/.test(symmetry)) {
      return {
        why,
        refusal:
          'the Matrix Market banner must end in general, symmetric, skew-symmetric or hermitian',
      };
    }
    if (rows.length > 0 && !hasSizes) {
      return { why, refusal: 'Matrix Market needs the numbers of rows, columns and entries first' };
    }
    return {
      why,
      firstRow: 'sizes',
      columns: PAIR,
      furtherCells: 'ignored',
      edgeCount: hasSizes ? Number(sizes[2]) : undefined,
      undirected: symmetry !== 'general',
      idSpaces: sizes[0] === sizes[1] ? undefined : twoSides('row', 'column'),
    };
  },
};

export const KONECT: Dialect = {
  name: 'KONECT',
  syntax: (lines) => ({ delimiter: blanksUnlessCommas(lines), commentMarks: '%' }),
  meaning({ lines }) {
    const [, kind, weights] = /^%\s*(sym|asym|bip)(?:\s+([\w-]+)|$)/.exec(lines[0] ?? '') ?? [];
    if (!kind) return undefined;
    return {
      why: `"% ${kind}" on its first line`,
      refusal:
        weights === 'dynamic'
          ? 'a dynamic KONECT file removes edges as well as adding them, so it is no one graph'
          : undefined,
      columns: PAIR,
      furtherCells: 'ignored',
      undirected: kind === 'sym',
      idSpaces: kind === 'bip' ? twoSides('left', 'right') : undefined,
    };
  },
};

const SNAP_COLUMNS = /^#\s*(?:From_?Node_?Id[\s,]+To_?Node_?Id|SrcNId\s+DstNId|NodeId\s+NodeId)\b/i;

/** The names in a comment that starts with a source and a target, as `# src dst time` does. */
function columnNames(comment = '', first: readonly string[] = []): string[] | undefined {
  const names = comment.match(/\w+/g) ?? [];
  if (SNAP_COLUMNS.test(comment)) return names;
  const [ends] = findEnds(names);
  const fits = ends?.sources[0] === 0 && ends.targets[0] === 1 && names.length === first.length;
  return fits && !ends.isWeak && findEnds(first).length === 0 ? names : undefined;
}

export const SNAP: Dialect = {
  name: 'SNAP',
  syntax: (lines) => (lines.some((line) => SNAP_COLUMNS.test(line)) ? { commentMarks: '#' } : {}),
  meaning({ lines, rows }) {
    const end = lines.findIndex((line) => !line.startsWith('#'));
    const comments = end < 0 ? lines : lines.slice(0, end);
    const last = comments.findLast((line) => SNAP_COLUMNS.test(line)) ?? comments.at(-1);
    const names = columnNames(last, rows[0]?.cells);
    const kind = comments.map((line) => /^#\s*(un)?directed graph\b/i.exec(line)).find(Boolean);
    if (!names && !(kind && all(rows, (cells) => cells.length === 2 && cells.every(isWhole)))) {
      return undefined;
    }
    return {
      why: 'its opening comments',
      columns: { ...PAIR, label: names && findLabel(names, 'sign')[0] },
      undirected: Boolean(kind?.[1]),
    };
  },
};

export const OPENKE: Dialect = {
  name: 'OpenKE',
  syntax: () => ({ delimiter: BLANKS }),
  meaning({ file, rows }) {
    const [first = ''] = rows[0]?.cells ?? [];
    const hasCount = rows[0]?.cells.length === 1 && isWhole(first);
    const columns = { ...PAIR, label: 2 };
    if (
      !most(rows.slice(Number(hasCount)), (cells) => cells.length === 3 && cells.every(isWhole))
    ) {
      return undefined;
    }
    if (hasCount) {
      const why = 'a count, and then three numbers a line';
      return { why, firstRow: 'sizes', columns, edgeCount: Number(first) };
    }
    const isNamed = /(?:train|test|valid|triple)2id\.txt(?:\.gz)?$/.test(file);
    return isNamed ? { why: 'its name', columns } : undefined;
  },
};

export const SIF: Dialect = {
  name: 'SIF',
  syntax: (lines) => ({ delimiter: lines.some((line) => line.includes('\t')) ? '\t' : ' ' }),
  meaning({ format, rows }) {
    if (format !== 'sif') return undefined;
    const [first, , third] = rows[0]?.cells ?? [];
    return {
      why: 'its extension, or the stated format',
      // SIF has no header, but Hetionet's has.
      firstRow: /^source$/i.test(first) && /^target$/i.test(third) ? 'header' : undefined,
      columns: { source: 0, label: 1, target: 2 },
      furtherCells: 'targets',
      isEdgeless: (cells) => !cells.slice(1).some(Boolean) && !/\t| \S+ /.test(cells[0]),
    };
  },
};

const hasDictionary = (cells: readonly string[]): boolean =>
  /^\{(?:\}$|')/.test(cells[2] ?? '') && /\}$/.test(cells.at(-1) ?? '');

/** The label in the text of a Python dictionary. */
function labelInDictionary(text: string): string | undefined {
  for (const key of ['label', 'relation', 'type']) {
    const entry = `[{,] ?['"]${key}['"]: ?(?:'((?:[^'\\\\]|\\\\.)*)'|"((?:[^"\\\\]|\\\\.)*)"|([\\w.-]+))`;
    const [, single, double, bare] = (text.includes(key) && new RegExp(entry).exec(text)) || [];
    const value = single ?? double ?? bare;
    if (value) return value.replace(/\\(['"\\])/g, '$1');
  }
  return undefined;
}

/** What stands before the first row's dictionary. */
function dictionaryDelimiter(lines: readonly string[]): string | undefined {
  return /([ \t,;|])\{/.exec(lines.find((line) => !line.startsWith('#')) ?? '')?.[1];
}

export const NETWORKX: Dialect = {
  name: 'NetworkX',
  syntax: (lines, found) => ({ delimiter: dictionaryDelimiter(lines) ?? found, quotes: false }),
  meaning({ file, lines, rows }) {
    const delimiter = dictionaryDelimiter(lines);
    // Names with spaces push the dictionary along. Such rows are refused, not read as a plain table.
    const isSpaced = delimiter === ' ' && !lines.some((line) => line.includes('\t'));
    if (most(rows, hasDictionary) || (isSpaced && all(rows, (cells) => cells.at(-1) === '{}'))) {
      return {
        why: 'a dictionary after the two ends',
        columns: PAIR,
        furtherCells: 'ignored',
        labelIn: (cells) => labelInDictionary(cells.slice(2).join(delimiter)),
        faultIn: (cells) =>
          hasDictionary(cells) ? undefined : 'this row is not two ends and then a dictionary',
        usual: { cell: 2, text: '{}' },
      };
    }
    const isWeighted = all(rows, (cells) => cells.length === 3 && isMeasure(cells[2]));
    const hasLabels = all(rows, (cells) => isNumber(cells[0]) && !isNumber(cells[1] ?? ''));
    if (!isWeighted || hasLabels || !/\.edgelist(?:\.gz)?$/i.test(file)) return undefined;
    return { why: 'its extension, and a weight after the two ends', columns: PAIR };
  },
};

// The dialects that are known by their headers.

import { cellsMatching, findEnds, findLabel } from './column-names.js';
import type { Columns, Dialect } from './dialect.js';

const HEADED = { why: 'its header', firstRow: 'header' } as const;

/** The columns that the patterns name, if each end is named once. */
function named(
  header: readonly string[] = [],
  source: RegExp,
  label: RegExp,
  target: RegExp,
): Columns | undefined {
  const [sources, labels, targets] = [source, label, target].map((name) =>
    cellsMatching(header, name),
  );
  if (sources.length !== 1 || targets.length !== 1 || labels.length > 1) return undefined;
  return { source: sources[0], label: labels[0], target: targets[0] };
}

/** A property may hold the label, where the dialect's own column for it is missing. */
function orAnyLabel(columns: Columns, header: readonly string[]): Columns {
  const labels = findLabel(header);
  return { ...columns, label: columns.label ?? (labels.length === 1 ? labels[0] : undefined) };
}

export const NEO4J: Dialect = {
  name: 'Neo4j import',
  meaning({ headed }) {
    const header = headed[0]?.cells;
    const columns = named(header, /:START_ID(?:$|[({])/i, /:TYPE$/i, /:END_ID(?:$|[({])/i);
    if (!columns) return undefined;
    const idSpaces = new Map<number, string>();
    for (const cell of [columns.source, columns.target]) {
      const space = /_ID\(([^)]+)\)/i.exec(header[cell])?.[1];
      if (space) idSpaces.set(cell, space);
    }
    return { ...HEADED, columns: orAnyLabel(columns, header), idSpaces };
  },
};

export const APOC: Dialect = {
  name: 'APOC export',
  meaning({ headed }) {
    const columns = named(headed[0]?.cells, /^_start$/i, /^_type$/i, /^_end$/i);
    if (columns?.label === undefined) return undefined;
    const own = Object.values(columns);
    return { ...HEADED, columns, isEdgeless: (cells) => !own.some((cell) => cells[cell]) };
  },
};

/** `Person.id`, or in later versions `Person1Id`. */
const LDBC_END = /^([A-Za-z]+?)(?:\.(?:id|Id|ID)(?:\.1)?|[12]?Id)$/;
/** `person_knows_person_0_0.csv`, or the folder `Person_knows_Person`. */
const LDBC_FILE = /(?:^|[\\/])[a-z]+_([a-z]+)_[a-z]+(?:_\d+)*(?:\.csv(?:\.gz)?|[\\/]part[^\\/]*)$/i;

export const LDBC: Dialect = {
  name: 'LDBC',
  meaning({ file, lines, headed }) {
    const header = headed[0]?.cells ?? [];
    const ends = cellsMatching(header, LDBC_END);
    if (ends.length !== 2 || header.includes('id') || findEnds(header).length > 0) return undefined;
    if (!lines.some((line) => line.includes('|')) && !header[ends[0]].includes('.'))
      return undefined;
    const idSpaces = new Map(ends.map((cell) => [cell, header[cell].replace(LDBC_END, '$1')]));
    const columns = orAnyLabel({ source: ends[0], target: ends[1] }, header);
    return { ...HEADED, columns, idSpaces, label: LDBC_FILE.exec(file)?.[1] };
  },
};

const GEPHI_OWN = /^(?:Source|Target|Id|Label|Kind|Weight|timeset|Interval)$/;
const DIRECTION = /^(?:(?:un)?directed)?$/i;

export const GEPHI: Dialect = {
  name: 'Gephi',
  meaning({ headed: [first, ...rest] }) {
    const header = first?.cells;
    const columns = named(header, /^source$/i, /^label$/i, /^target$/i);
    if (!columns) return undefined;
    const cell = header.findIndex((name) => /^type$/i.test(name));
    const text = rest.map((row) => row.cells[cell]).find((type) => type && DIRECTION.test(type));
    const isOwn =
      header.every((name) => GEPHI_OWN.test(name)) && columns.target === columns.source + 1;
    if (!text && !isOwn) return undefined;
    const others = header.map((name, at) => (at === cell ? '' : name));
    // Gephi writes `Label` even where it is empty, and keeps the type of a parallel edge in `Kind`.
    const kind = header.indexOf('Kind');
    const isFilled = (at = -1): boolean => rest.some((row) => row.cells[at]);
    const label = isFilled(kind) && !isFilled(columns.label) ? kind : columns.label;
    const meaning = {
      ...HEADED,
      columns: orAnyLabel({ ...columns, label }, others),
      mayLackLabel: true,
    };
    // Three columns with no label among them are left to the rules for any header.
    if (!text)
      return header.length === 3 && meaning.columns.label === undefined ? undefined : meaning;
    return {
      ...meaning,
      undirected: { cell },
      usual: { cell, text },
      faultIn: (cells) =>
        DIRECTION.test(cells[cell] ?? '')
          ? undefined
          : `the type is Directed or Undirected, not ${JSON.stringify(cells[cell])}`,
    };
  },
};

export const KGTK: Dialect = {
  name: 'KGTK',
  // A string keeps its quotes, which are all that tells it from a symbol.
  syntax: (_, delimiter) => ({ quotes: delimiter !== '\t', commentMarks: '#' }),
  meaning({ lines, headed: [first, ...rest] }) {
    const label = /^(?:label|predicate|relation|relationship)$/;
    const header = first?.cells;
    const columns =
      named(header, /^node1$/, /^label$/, /^node2$/) ??
      named(header, /^node1$/, label, /^(?:to|object)$/) ??
      named(header, /^(?:from|subject)$/, label, /^node2$/);
    const at = columns && (columns.label ?? cellsMatching(header, label)[0]);
    if (!columns || at === undefined) return undefined;
    if (
      rest.some(
        ({ cells }) =>
          cells[columns.target] === header[columns.source] ||
          cells[columns.source] === header[columns.target],
      )
    ) {
      return undefined;
    }
    return {
      ...HEADED,
      hasKgtkMarks: lines.some((line) => line.includes('\t')),
      columns: { ...columns, label: at },
      mayLackLabel: true,
      isEdgeless: (cells) => cells[columns.source] === '' || cells[columns.target] === '',
    };
  },
};

export const SPARQL_TSV: Dialect = {
  name: 'SPARQL results (TSV)',
  // Quotes belong to the literals, unless a spreadsheet has put them around every cell.
  syntax: (lines) => ({ delimiter: '\t', quotes: lines.some((line) => line.startsWith('"?')) }),
  meaning({ headed: [first, second] }) {
    const isVariable = (cell: string): boolean => /^\?[\p{L}\p{N}_]+$/u.test(cell);
    if (!first || first.cells.filter(isVariable).length < 2) return undefined;
    const isHeader =
      first.cells.filter(Boolean).every(isVariable) || /^<.*>$/.test(second?.cells[0] ?? '');
    if (!isHeader || second?.cells.some(isVariable)) return undefined;
    return { ...HEADED, terms: 'turtle' };
  },
};

export const SPARQL_CSV: Dialect = {
  name: 'SPARQL results (CSV)',
  meaning({ headed: [first, ...rest] }) {
    const columns = named(first?.cells, /^\??s$/, /^\??p$/, /^\??o$/);
    const label = columns?.label;
    if (
      label === undefined ||
      !rest.every(({ cells }) => /^[a-z][\w+.-]*:/i.test(cells[label] ?? ':'))
    ) {
      return undefined;
    }
    return rest.length > 0 ? { ...HEADED, columns, terms: 'bare' } : undefined;
  },
};

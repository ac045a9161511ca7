import { option } from '../../../errors.js';
import { unguarded } from '../../../text/cells.js';
import { DEFAULT_LABEL } from '../../rdf/terms.js';
import type { PlainRows, RowReader } from '../read-rows.js';
import type { Reading } from '../reading.js';
import type { Row } from '../rows.js';
import type { Meaning } from './dialect.js';
import { listedValues } from './kgtk-lists.js';
import { isSameRow, isSepLine, type Layout } from './layout.js';

/** Gives the name that a cell stands for, or undefined if it is not valid. */
export type CellReader = (cell: string) => string | undefined;

export interface TableSetup extends Layout {
  readonly meaning: Partial<Meaning>;
  readonly delimiter: string;
  /** Unset where a cell is its own name. */
  readonly readCell?: CellReader;
}

/** Makes edges of rows. A row gives an edge, an error or a warning, unless it is known to have none. */
export class Table implements RowReader {
  readonly #reading: Reading;
  readonly #setup: TableSetup;
  readonly #label: string;
  readonly #prefixes: readonly [source: string, target: string];
  /** The cells that a row must have. */
  readonly #needed: number;
  /** The cells that a row may fill. One more usually means a name with an unquoted delimiter. */
  #allowed: number | undefined;
  #awaitsSizes: boolean;
  #hasEdge = false;

  constructor(reading: Reading, setup: TableSetup) {
    const { columns, header, meaning } = setup;
    const { options } = reading;
    this.#reading = reading;
    this.#setup = setup;
    this.#label = options.label ?? meaning.label ?? DEFAULT_LABEL;
    this.#prefixes = reading.idSpaces.prefixesOf(
      meaning.idSpaces?.get(columns.source),
      meaning.idSpaces?.get(columns.target),
    );
    this.#needed = Math.max(columns.source, columns.label ?? 0, columns.target) + 1;
    const numbered = options.columns?.every((column) => typeof column === 'number');
    this.#allowed = numbered || meaning.furtherCells ? Infinity : header?.cells.length;
    this.#awaitsSizes = meaning.firstRow === 'sizes';
  }

  get plain(): PlainRows | undefined {
    const { columns, header, meaning, readCell } = this.#setup;
    if (!this.#hasEdge || readCell) return undefined;
    const { source, label = this.#label, target } = columns;
    const only = meaning.usual;
    const [sourcePrefix, targetPrefix] = this.#prefixes;
    return {
      source,
      label,
      target,
      sourcePrefix,
      targetPrefix,
      fewestCells: Math.max(this.#needed, only ? only.cell + 1 : 0),
      mostCells: this.#hasManyTargets ? this.#needed : (this.#allowed as number),
      undirected: this.#isUndirected(only?.text),
      only,
      hasKgtkMarks: meaning.hasKgtkMarks,
      except: header && { cell: source, text: header.cells[source] ?? '' },
    };
  }

  read(row: Row): void {
    if (!this.#isData(row)) return;
    const fault =
      this.#widthFault(row) ?? this.#setup.meaning.faultIn?.(row.cells) ?? this.#add(row);
    if (fault) this.#reading.badLine(fault, row.line);
    else this.#hasEdge = true;
  }

  get #hasManyTargets(): boolean {
    return this.#setup.meaning.furtherCells === 'targets' && !this.#reading.options.columns;
  }

  #isData(row: Row): boolean {
    const { cells, comment, line } = row;
    const { header, meaning } = this.#setup;
    if (comment === 'yes' || line === header?.line) return false;
    if (comment === 'maybe' && !this.#fillsColumns(row)) return false;
    if (isSepLine(row)) return false;
    if (this.#awaitsSizes) {
      this.#awaitsSizes = false;
      return false;
    }
    if (header && line < header.line) return this.#skipTitle(row, header);
    if (header && isSameRow(row, header)) {
      this.#reading.warn('skipped this repeat of the header, and any others', line);
      return false;
    }
    if (comment === 'maybe') {
      this.#reading.warn(
        "a row that starts with # is read as an edge; a comment starts with '# '",
        line,
      );
    }
    return !meaning.isEdgeless?.(cells);
  }

  /** Adds all of a row's edges, or none and says why. */
  #add({ cells, line }: Row): string | undefined {
    const { columns, meaning, readCell } = this.#setup;
    const { graph, options } = this.#reading;
    const names: string[] = [];
    for (const role of ['source', 'label', 'target'] as const) {
      const column = columns[role];
      const cell = column === undefined ? '' : cells[column];
      const mayLack = column === undefined || meaning.mayLackLabel || options.label !== undefined;
      const name = cell === '' ? undefined : readCell ? readCell(cell) : this.#unguarded(cell);
      if (name !== undefined) names.push(name);
      else if (cell === '' && role === 'label' && mayLack)
        names.push(meaning.labelIn?.(cells) ?? this.#label);
      else
        return `the ${role} (column ${Number(column) + 1}) is ${cell === '' ? 'empty' : 'not an RDF term'}`;
    }
    if (meaning.hasKgtkMarks) return this.#addListed(names, line);
    const source = this.#prefixes[0] + names[0];
    const label = names[1];
    const target = this.#prefixes[1] + names[2];
    graph.add(source, label, target);
    const { undirected } = meaning;
    if (this.#isUndirected(typeof undirected === 'object' ? cells[undirected.cell] : '')) {
      graph.add(target, label, source);
    }
    if (this.#hasManyTargets) {
      for (const other of cells.slice(this.#needed)) if (other) graph.add(source, label, other);
    }
    return undefined;
  }

  #addListed(names: readonly string[], line: number): string | undefined {
    const [sources, labels, targets] = names.map(listedValues);
    if (sources.length !== 1 || labels.length !== 1) {
      return `the ${sources.length === 1 ? 'label' : 'source'} is a list, as only a target may be; write a bar in a name as \\|`;
    }
    if (targets.length > 1) {
      this.#reading.warn('a target such as a|b is read as a KGTK list: an edge to each', line);
    }
    if (labels[0].startsWith('_')) {
      this.#reading.warn('a label that starts with _ is read one way; KGTK may mean both', line);
    }
    for (const target of targets) this.#reading.graph.add(sources[0], labels[0], target);
    return undefined;
  }

  #unguarded(cell: string): string {
    return this.#setup.delimiter === '\t' ? cell : unguarded(cell);
  }

  #isUndirected(direction = ''): boolean {
    const { undirected = false } = this.#setup.meaning;
    return typeof undirected === 'boolean' ? undirected : direction.toLowerCase() === 'undirected';
  }

  #fillsColumns({ cells }: Row): boolean {
    const { source, label = source, target } = this.#setup.columns;
    return Boolean(cells[source] && cells[label] && cells[target]);
  }

  #skipTitle(row: Row, header: Row): false {
    const isEdgeLike = row.cells.length === header.cells.length && this.#fillsColumns(row);
    if (isEdgeLike && row.comment === 'no') {
      throw this.#reading.error(
        `this looks like an edge, but line ${header.line} looks like a header; start a title with '# ', or say ${option('header', false)}`,
        row.line,
      );
    }
    this.#reading.warn(`skipped the text above the header on line ${header.line}`, row.line);
    return false;
  }

  #widthFault({ cells, line }: Row): string | undefined {
    const { columns, delimiter, meaning } = this.#setup;
    if (cells.length < this.#needed) {
      const found = `${cells.length} ${cells.length === 1 ? 'cell' : 'cells'}`;
      const start = JSON.stringify(cells.join(delimiter[0]).slice(0, 60));
      const roles = columns.label === undefined ? 'source and target' : 'source, label and target';
      const isSpaced = cells.length === 1 && cells[0].includes(' ') && !this.#hasEdge;
      const hint = isSpaced ? `; if spaces part them, say ${option('delimiter', ' ')}` : '';
      return `${start} has ${found}; ${roles} need ${this.#needed}${hint}`;
    }
    if (this.#allowed === undefined) {
      this.#allowed = cells.length;
      if (!meaning.columns && cells.slice(this.#needed).some(Boolean)) {
        this.#reading.warn(
          `read the first ${this.#needed} of ${cells.length} columns; choose with ${option('columns')}`,
          line,
        );
      }
    }
    if (cells.length <= this.#allowed || !cells.slice(this.#allowed).some(Boolean))
      return undefined;
    return `this row has ${cells.length} cells and the first has ${this.#allowed}; put a name that holds the delimiter in quotes, or give ${option('columns')} by number`;
  }
}

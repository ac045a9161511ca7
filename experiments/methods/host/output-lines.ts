import { StringDecoder } from 'node:string_decoder';
import type { AnswerRequest } from '../protocol.js';
import { MethodFault, unsupported, wantsCount } from './contender.js';
import { shown } from './module.js';
import type { Tally } from './tally.js';

const LONGEST_LINE = 2 ** 24;
/** In quotes, or bare. A bare cell may start with a closed quote, as `"Rome"@en` does. */
const CELL = String.raw`"(?:[^"]|"")*"|(?:"(?:[^"\t]|"")*")?[^"\t\r\n][^\t\r\n]*`;
const ROW = new RegExp(String.raw`^(${CELL})\t(${CELL})$`);
/** A row whose last quoted cell goes on in the next line. */
const OPEN_ROW = new RegExp(String.raw`^(?:(?:${CELL})\t)?"(?:[^"]|"")*$`);

/** Cuts what a program prints into rows of TSV. A quoted cell may hold a line break. */
export class OutputLines {
  readonly #decoder = new StringDecoder('utf8');
  #rest = '';
  #openRow = '';

  /** The rows that this chunk completes, but for blank ones. With no chunk, the last row. */
  read(chunk?: Buffer): string[] {
    const lines = (chunk ? this.#decoder.write(chunk) : `${this.#decoder.end()}\n`).split('\n');
    lines[0] = this.#rest + lines[0];
    this.#rest = lines.pop() as string;
    const rows: string[] = [];
    for (const line of lines) {
      const row = this.#openRow + line;
      const isOpen = chunk && row.includes('"') && OPEN_ROW.test(row);
      this.#openRow = isOpen ? `${row}\n` : '';
      if (!isOpen && row !== '' && row !== '\r')
        rows.push(row.endsWith('\r') ? row.slice(0, -1) : row);
    }
    if (this.#rest.length > LONGEST_LINE) throw notAPair(this.#rest);
    if (this.#openRow.length > LONGEST_LINE / 256) throw notAPair(this.#openRow);
    return rows;
  }
}

/** Adds a row to an answer: a pair or, where that is asked for, their number. */
export function takeRow(row: string, request: AnswerRequest, tally: Tally): void {
  const tab = row.indexOf('\t');
  if (tab > 0 && tab === row.lastIndexOf('\t') && tab < row.length - 1 && !row.includes('"')) {
    tally.add(row.slice(0, tab), row.slice(tab + 1));
  } else if (wantsCount(request) && /^\s*\d+\s*$/.test(row) && tally.claimed === undefined) {
    if (request.description.sameEnds) throw unsupported('a count does not tell the pairs (x, x)');
    tally.claimed = Number(row);
  } else if (/^unsupported( [^\t]*)?$/.test(row)) {
    throw unsupported(row.slice('unsupported '.length, 500) || 'it gave no reason');
  } else {
    const [, source, target] = ROW.exec(row) ?? [];
    if (target === undefined) throw notAPair(row);
    tally.add(unquoted(source), unquoted(target));
  }
}

function unquoted(cell: string): string {
  return /^"(?:[^"]|"")*"$/.test(cell) ? cell.slice(1, -1).replaceAll('""', '"') : cell;
}

function notAPair(row: string): MethodFault {
  return new MethodFault(
    `it printed ${shown(row.slice(0, 81))}, not two names with a tab between`,
    true,
  );
}

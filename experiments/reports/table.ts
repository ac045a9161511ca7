export { tableAsHtml } from './html-table.js';

type Row = readonly string[];

/** A table of text, which each format below escapes in its own way. */
export interface Table {
  readonly header: Row;
  /** Groups of rows, with a rule between them where the format has one. */
  readonly parts: readonly (readonly Row[])[];
  /** The columns of words, from 0. The others hold numbers, and are set to the right. */
  readonly textColumns?: readonly number[];
}

export function tableAsText(table: Table): string {
  const lines = aligned(table, [table.header, ...table.parts.flat()]);
  return lines.map((cells) => `${cells.join('  ').trimEnd()}\n`).join('');
}

/** Laid out as the project's formatter would, since the docs hold such tables. */
export function tableAsMarkdown(table: Table): string {
  const rule = table.header.map((_, column) => (isText(table, column) ? '---' : '--:'));
  const [header, ...rows] = [table.header, ...table.parts.flat()].map((row) => row.map(markdown));
  const lines = aligned(table, [header, rule, ...rows]);
  lines[1] = lines[1].map((cell) => cell.replaceAll(' ', '-'));
  return lines.map((cells) => `| ${cells.join(' | ')} |\n`).join('');
}

/** A `tabular` that needs no package. A heading breaks at its last hyphen or space. */
export function tableAsLatex(table: Table): string {
  const columns = table.header.map((_, column) => (isText(table, column) ? 'l' : 'r')).join('');
  const heading = (text: string): string =>
    `\\shortstack[r]{${latex(text).replace(/([- ])(?=[^- ]+$)/, '$1\\\\')}}`;
  const line = (cells: Row): string => `${cells.join(' & ')} \\\\\n`;
  const parts = table.parts
    .filter((rows) => rows.length > 0)
    .map((rows) => rows.map((row) => line(row.map(latex))).join(''));
  const body = ['', line(table.header.map(heading)), ...parts, ''].join('\\hline\n');
  return `\\begin{tabular}{${columns}}\n${body}\\end{tabular}\n`;
}

export function markdown(text: string): string {
  return text.replace(/[\\`*_[\]<>|&~]/g, '\\$&').replace(/[\r\n]+/g, ' ');
}

const LATEX_WORDS: Readonly<Record<string, string>> = {
  '\\': 'textbackslash',
  '^': 'textasciicircum',
  '~': 'textasciitilde',
  '<': 'textless',
  '>': 'textgreater',
  '|': 'textbar',
};

export function latex(text: string): string {
  return text
    .replace(
      /[\\^~<>|#$%&_{}]/g,
      (sign) => `\\${sign in LATEX_WORDS ? `${LATEX_WORDS[sign]}{}` : sign}`,
    )
    .replace(/-(?=-)/g, '-{}')
    .replace(/[\r\n]+/g, ' ');
}

function isText({ textColumns }: Table, column: number): boolean {
  return textColumns?.includes(column) ?? false;
}

function aligned(table: Table, rows: readonly Row[]): string[][] {
  const widths = table.header.map((_, column) =>
    rows.reduce((widest, row) => Math.max(widest, row[column].length), 0),
  );
  return rows.map((row) =>
    row.map((cell, column) =>
      isText(table, column) ? cell.padEnd(widths[column]) : cell.padStart(widths[column]),
    ),
  );
}

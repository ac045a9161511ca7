/** A tab, a line break, or what a reader would take for a quote, a comment or padding. */
const UNSAFE_IN_TSV = /^[#\s]|["\t\r\n]|\s$/;
const UNSAFE_IN_CSV = /^[#\s]|[",;|\t\r\n]|\s$/;

/** What a spreadsheet would run, and also that text once guarded, so that guarding can be undone. */
const FORMULA = /^'*[=+\-@\t\r]/;
const SIGNED_NUMBER = /^[+-](?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** Text as a cell of TSV, in the quoting that spreadsheets, pandas and DuckDB read. */
export function tsvCell(text: string): string {
  return UNSAFE_IN_TSV.test(text) ? quoted(text) : text;
}

/** Text as a cell of CSV. A formula gets an apostrophe in front, which keeps it text. */
export function csvCell(text: string): string {
  const guarded = isFormula(text) ? `'${text}` : text;
  return UNSAFE_IN_CSV.test(guarded) ? quoted(guarded) : guarded;
}

/** Takes off the apostrophe that `csvCell` puts in front of a formula. */
export function unguarded(cell: string): string {
  return cell[0] === "'" && isFormula(cell.slice(1)) ? cell.slice(1) : cell;
}

function isFormula(text: string): boolean {
  return FORMULA.test(text) && !SIGNED_NUMBER.test(text);
}

function quoted(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

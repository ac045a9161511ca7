/** The values of a KGTK cell, such as `Q1|Q2`, as written. A bar in a string, or after `\`, is text. */
export function listedValues(cell: string): string[] {
  if (!cell.includes('|')) return [cell];
  const values: string[] = [];
  let start = 0;
  let quote: string | undefined;
  for (let at = 0; at < cell.length; at++) {
    const character = cell[at];
    if (character === '\\') at++;
    else if (quote) quote = character === quote ? undefined : quote;
    else if (at === start && (character === '"' || character === "'")) quote = character;
    else if (character === '|') {
      values.push(cell.slice(start, at));
      start = at + 1;
    }
  }
  return [...values, cell.slice(start)].map((value) => value.trim()).filter(Boolean);
}

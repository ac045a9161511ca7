const MOST_ITEMS = 6;
const LONGEST_TEXT = 60;

/** Any value, briefly, for a message. Unlike `util.inspect`, it runs in a browser. */
export function shown(value: unknown, depth = 2): string {
  if (typeof value === 'string') return JSON.stringify(shortened(value));
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  const isList = Array.isArray(value);
  const entries = depth > 0 ? Object.entries(value) : [];
  const items = entries
    .slice(0, MOST_ITEMS)
    .map(([key, item]) => (isList ? '' : `${key}: `) + shown(item, depth - 1));
  if (depth === 0 || entries.length > MOST_ITEMS) items.push('…');
  return isList ? `[${items.join(', ')}]` : `{${items.join(', ')}}`;
}

export function shortened(text: string, length = LONGEST_TEXT): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

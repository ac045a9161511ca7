const FENCE = /^[ \t]*(?:`{3,}|~{3,})[ \t]*[\w-]*[ \t]*$/;

/**
 * Text that was copied from a Markdown page with the fence around it, without that fence. Lines keep
 * their numbers. Any other text is unchanged.
 */
export function withoutFence(text: string): string {
  if (!/```|~~~/.test(text)) return text;
  const lines = text.split(/\r\n?|\n/);
  const isFilled = (line: string): boolean => line.trim() !== '';
  for (const at of [lines.findIndex(isFilled), lines.findLastIndex(isFilled)]) {
    if (FENCE.test(lines[at])) lines[at] = '';
  }
  return lines.join('\n');
}

/** The number of a line that is a Markdown fence, if there is one. */
export function fenceLine(text: string): number | undefined {
  return text.split('\n').findIndex((line) => FENCE.test(line)) + 1 || undefined;
}

/** A quoted string of YAML or JSON, or else a space that web pages put in place of a plain one. */
const QUOTED_OR_ODD_SPACE =
  /(?<=^|[\s:,[{])(?:"(?:[^"\\\n]|\\.)*"|'[^'\n]*')|[\u00a0\u2000-\u200b\u202f\u205f\u3000\ufeff]/gm;

/** The text with plain spaces for no-break and other odd ones, except between quotes. */
export function withPlainSpaces(text: string): string {
  return text.replace(QUOTED_OR_ODD_SPACE, (found) => {
    if (found.length > 1) return found;
    return found === '\u200b' || found === '\ufeff' ? '' : ' ';
  });
}

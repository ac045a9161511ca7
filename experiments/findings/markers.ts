import { InputError } from '../../src/errors.js';
import { markdown, type Table, tableAsMarkdown } from '../reports/table.js';

interface Picture {
  /** The link to its file. */
  readonly image: string;
  readonly description: string;
}

/** Gives a table, a picture, or words for the middle of a sentence, from a marker's arguments. */
export type Renderer = (...args: string[]) => Table | Picture | string;

/** The records that a marker needs are not in results/. */
export class NotMeasured extends Error {}

const FENCE = /^ *```.*?^ *```$/;
/** The break before a marker that starts a line in the middle of a paragraph. */
const LINE_BREAK = /((?<=[^\s>|])\n *)?/;
const MARKED = /(<!-- results: ((?:(?!-->).)*?) -->)(?:(?:(?!<!-- results:).)*?(<!-- end -->))?/;

/**
 * A page with what lies between each `<!-- results: NAME ARGUMENTS -->` and the next `<!-- end -->`
 * made anew. An argument with spaces is in double quotes. Code blocks are left alone.
 */
export function refreshPage(
  text: string,
  renderers: Readonly<Record<string, Renderer>>,
  onMissing: (message: string) => void,
): string {
  const either = new RegExp(`${FENCE.source}|${LINE_BREAK.source}${MARKED.source}`, 'gms');
  return text.replace(either, (whole, gap = '', start?: string, call = '', end?: string) => {
    if (!start) return whole;
    if (!end) throw new InputError(`${start} has no <!-- end -->`);
    const [name, ...args] = [...call.matchAll(/"([^"]*)"|\S+/g)].map((word) => word[1] ?? word[0]);
    if (!Object.hasOwn(renderers, name)) {
      throw new InputError(`${start} names none of ${Object.keys(renderers).join(', ')}`);
    }
    try {
      const result = renderers[name](...args);
      // Markdown takes a line that starts with a comment for a block of HTML.
      if (typeof result === 'string') return (gap && ' ') + start + markdown(result) + end;
      const block =
        'image' in result ? `![${result.description}](${result.image})\n` : tableAsMarkdown(result);
      return `${gap}${start}\n\n${block}\n${end}`;
    } catch (error) {
      if (!(error instanceof NotMeasured)) throw error;
      onMissing(error.message);
      return `${gap}${start}not measured yet${end}`;
    }
  });
}

import { InputError } from '../errors.js';
import { forEachDefinition, placed } from './definition-lines.js';
import { parsePathFrom, toPath } from './parse.js';
import type { Path } from './path.js';
import { printLabel, printPath } from './print.js';
import { Scanner } from './scanner.js';

/** A named query whose answers are known. */
export interface View {
  readonly name: string;
  readonly path: Path;
  /** `sound`: its known pairs are all true. `complete`: no true pair is missing. `exact`: both. */
  readonly assumption: 'sound' | 'complete' | 'exact';
}

const ASSUMPTIONS = ['sound', 'complete', 'exact'];
const ASSUMPTION_HERE = /(sound|complete|exact)\s+(?![=\s])/iy;

/**
 * Parses a views file: `name = expression` on each line, with `exact` or `complete` in front
 * where the view is more or other than sound. `file` names the text in error messages.
 */
export function parseViews(text: string, file = 'views'): View[] {
  const views: View[] = [];
  const definedOn = new Map<string, number>();
  forEachDefinition(text, file, (line, lineNumber, prefixes) => {
    const input = new Scanner(line, 0, prefixes);
    const assumption = input.match(ASSUMPTION_HERE)?.[1].toLowerCase() ?? 'sound';
    const name = input.name("the view's name");
    if (!input.take('=')) input.expected("'=', as in v1 = a/b");
    const shown = printLabel(name);
    if (definedOn.has(name)) {
      throw new InputError(`view ${shown} is already defined on line ${definedOn.get(name)}`);
    }
    if (input.peek() === '') throw emptyViewError(name, "nothing follows '='");
    definedOn.set(name, lineNumber);
    const path = parsePathFrom(line, input.offset, prefixes);
    views.push({ name, path, assumption: assumption as View['assumption'] });
  });
  if (views.length === 0) throw new InputError(`${file}: no view is defined`);
  return views;
}

export function emptyViewError(name: string, cause: string): InputError {
  return new InputError(`view ${printLabel(name)} is empty: ${cause}`);
}

/** Views that may still be text. */
export function toViews(views: readonly View[] | string): readonly View[] {
  if (typeof views === 'string') return parseViews(views);
  const names = new Set<string>();
  return [...views].map((view, index) => {
    if (typeof view?.name !== 'string' || view.name === '') {
      throw new InputError(`view ${index + 1} has no name`);
    }
    const { name, path, assumption = 'sound' } = view;
    const shown = `view ${printLabel(name)}`;
    if (names.has(name)) throw new InputError(`${shown} is defined twice`);
    names.add(name);
    if (!ASSUMPTIONS.includes(assumption)) {
      throw new InputError(`${shown} is sound, complete or exact, not ${assumption}`);
    }
    try {
      return { ...view, path: toPath(path), assumption };
    } catch (error) {
      throw placed(error, shown);
    }
  });
}

/** Writes views as `parseViews` reads them. */
export function printViews(views: readonly View[]): string {
  const line = ({ name, path, assumption }: View): string =>
    `${assumption === 'sound' ? '' : `${assumption} `}${printLabel(name)} = ${printPath(path)}\n`;
  return views.map(line).join('');
}

import { isMap, isNode, isScalar, LineCounter, parseDocument } from 'yaml';
import type { z } from 'zod';
import { InputError } from '../src/errors.js';
import { nearest } from '../src/text/nearest.js';
import { fenceLine, withoutFence, withPlainSpaces } from '../src/text/pasted.js';
import { readText } from '../src/text/read-text.js';

export type KeyPath = readonly PropertyKey[];

/** Where settings came from, for error messages. */
export interface Origin {
  readonly name: string;
  lineOf?(path: KeyPath): number | undefined;
}

export function isMapping(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Reads YAML, of which JSON is a part. An empty file has no settings. */
export function readSettingsFile(file: string): Origin & { readonly value: unknown } {
  const lineCounter = new LineCounter();
  const text = withPlainSpaces(withoutFence(readText(file).replace(/\r\n?/g, '\n')));
  const document = parseDocument(text, { lineCounter, prettyErrors: false, merge: true });
  const [error] = document.errors;
  const fence = error && fenceLine(text);
  if (fence)
    throw new InputError(
      `${file}:${fence}: this is a Markdown fence; keep only the settings inside it`,
    );
  if (error)
    throw new InputError(`${file}:${lineCounter.linePos(error.pos[0]).line}: ${error.message}`);
  const { contents } = document;
  if (isScalar(contents) && contents.value !== null) {
    const line = lineCounter.linePos(contents.range[0]).line;
    throw new InputError(
      `${file}:${line}: expected settings as name: value; a comment starts with #`,
    );
  }
  const lineOf = (path: KeyPath): number | undefined => {
    if (path.length === 0) return undefined;
    const parent = document.getIn(path.slice(0, -1), true);
    const node = isMap(parent)
      ? parent.items.find(({ key }) => isScalar(key) && String(key.value) === path.at(-1))?.key
      : document.getIn(path, true);
    return isNode(node) && node.range
      ? lineCounter.linePos(node.range[0]).line
      : lineOf(path.slice(0, -1));
  };
  try {
    return { name: file, lineOf, value: document.toJS() ?? {} };
  } catch (cause) {
    throw new InputError(`${file}: ${(cause as Error).message}`);
  }
}

/** The value if it fits the schema. Otherwise an error with a line for each fault. */
export function check<T>(schema: z.ZodType<T>, value: unknown, origin: Origin): T {
  const result = schema.safeParse(value, { reportInput: true });
  if (result.success) return result.data;
  const faults = result.error.issues.flatMap((issue) => {
    if (issue.code !== 'unrecognized_keys') return [fault(origin, issue.path, causeOf(issue))];
    const known = keysAt(schema, issue.path);
    return issue.keys.map((key) => fault(origin, [...issue.path, key], unknownKey(key, known)));
  });
  throw new InputError(faults.join('\n'));
}

export function fault(origin: Origin, path: KeyPath, cause: string): string {
  const line = origin.lineOf?.(path);
  return `${origin.name}${line ? `:${line}` : ''}: ${path.join('.') || 'the file'} ${cause}`;
}

export function unknownKey(key: string, known: readonly string[]): string {
  const meant = nearest(key, known) ?? known.find((name) => name.endsWith(`.${key}`));
  return `is not a setting; ${meant ? `did you mean ${meant}?` : `there are ${known.join(', ')}`}`;
}

function causeOf(issue: z.core.$ZodIssue): string {
  if (issue.code === 'custom') return issue.message;
  if (issue.input === undefined) return 'is missing';
  const shown = typeof issue.input === 'number' ? String(issue.input) : JSON.stringify(issue.input);
  const wanted = issue.message.replace(/^(Invalid input|Invalid option|Too small|Too big): /, '');
  return `cannot be ${shown.length > 60 ? `${shown.slice(0, 60)}…` : shown}: ${wanted}`;
}

/** The keys that the schema allows at a path. */
function keysAt(schema: z.core.$ZodType, path: KeyPath): string[] {
  const { def } = (schema as z.core.$ZodTypes)._zod;
  if (def.type === 'union') return def.options.flatMap((option) => keysAt(option, path));
  if ('innerType' in def) return keysAt(def.innerType, path);
  if (path.length === 0) return def.type === 'object' ? Object.keys(def.shape) : [];
  if (def.type === 'array') return keysAt(def.element, path.slice(1));
  if (def.type === 'record') return keysAt(def.valueType, path.slice(1));
  return def.type === 'object' ? keysAt(def.shape[path[0] as string], path.slice(1)) : [];
}

/** The same file, with its lines looked up under other paths. */
export function within(source: Origin, pathOf: (path: KeyPath) => KeyPath): Origin {
  return { name: source.name, lineOf: (path) => source.lineOf?.(pathOf(path)) };
}

import { InputError } from '../errors.js';
import type { Path } from './path.js';

/**
 * The namespace IRI of each prefix. A prefix that files define in several ways has all of them, in
 * order, with a space between: no IRI holds one.
 */
export type Prefixes = ReadonlyMap<string, string>;

export const NO_PREFIXES: Prefixes = new Map();

/** `PN_LOCAL_ESC` of Turtle and SPARQL. */
export const LOCAL_ESCAPE = /\\([_~.!$&'()*+,;=/?#@%-])/g;

const PREFIX_NAME = /^(?:\p{L}[\p{L}\p{N}\p{M}_.-]*)?$/u;
const DECLARATION_HERE = /\s*@?prefix\s+([^\s:<>]*):\s*<([^<>\s]*)>(?:\s*\.(?=\s|$))?\s*/iy;

/** Adds the `PREFIX name: <iri>` declarations that start a text, and gives the offset after them. */
export function readDeclarations(text: string, prefixes: Map<string, string>): number {
  for (let offset = 0; ; offset = DECLARATION_HERE.lastIndex) {
    DECLARATION_HERE.lastIndex = offset;
    const found = DECLARATION_HERE.exec(text);
    if (!found) return offset;
    prefixes.set(found[1], found[2]);
  }
}

/** Prefixes as a user gives them. The name may keep its colon, and the IRI its brackets. */
export function toPrefixes(given: Readonly<Record<string, string>> | Prefixes): Prefixes {
  const prefixes = new Map<string, string>();
  for (const [key, value] of given instanceof Map ? given : Object.entries(given)) {
    const name = key.trim().replace(/:$/, '');
    const iri = typeof value === 'string' ? value.trim().replace(/^<(.*)>$/, '$1') : '';
    if (!PREFIX_NAME.test(name)) throw new InputError(`${JSON.stringify(key)} is not a prefix`);
    if (!/^[^<>\s]+$/.test(iri)) {
      throw new InputError(`the prefix ${name}: needs an IRI, not ${JSON.stringify(value)}`);
    }
    prefixes.set(name, iri);
  }
  return prefixes;
}

/** Adds a definition, and keeps any others that the prefix has. */
export function addPrefix(prefixes: Map<string, string>, name: string, namespaces: string): void {
  const added = namespaces.split(' ');
  const others = prefixes.get(name)?.split(' ') ?? [];
  prefixes.set(name, [...others.filter((other) => !added.includes(other)), ...added].join(' '));
}

/** The IRIs that `ex:alice` may stand for: none if it has no known prefix, and nearly always one. */
export function expandPrefixed(name: string, prefixes: Prefixes): string[] {
  const colon = name.indexOf(':');
  if (colon < 0 || name.startsWith('//', colon + 1)) return [];
  const namespaces = prefixes.get(name.slice(0, colon))?.split(' ') ?? [];
  return namespaces.map((iri) => iri + name.slice(colon + 1).replace(LOCAL_ESCAPE, '$1'));
}

/** Kept beside the trees, whose shape is public. */
const declarations = new WeakMap<Path, Prefixes>();

/** The same expression, remembering prefixes for the other names in a call, such as its ends. */
export function declaring(path: Path, prefixes: Prefixes): Path {
  if (prefixes.size === 0) return path;
  const copy = { ...path };
  declarations.set(copy, new Map([...prefixes, ...declaredBy(path)]));
  return copy;
}

export function declaredBy(path: Path): Prefixes {
  return declarations.get(path) ?? NO_PREFIXES;
}

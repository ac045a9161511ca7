import { readdirSync, readFileSync } from 'node:fs';
import { InputError } from '../../src/errors.js';
import { packageFile } from '../../src/package-file.js';
import { refreshPage } from './markers.js';
import { renderersOf } from './renderers.js';
import type { StoredResults } from './stored.js';

export interface RefreshedPage {
  /** From the project's root. */
  readonly name: string;
  readonly before: string;
  readonly after: string;
  /** A line for each marker that lacks its records. */
  readonly missing: readonly string[];
}

/** The README and the docs, as they are and as the records say that they should be. */
export function refreshedPages(stored: StoredResults): RefreshedPage[] {
  const renderers = renderersOf(stored);
  const docs = readdirSync(packageFile('docs')).filter((name) => name.endsWith('.md'));
  return ['README.md', ...docs.map((name) => `docs/${name}`)].map((name) => {
    const before = readFileSync(packageFile(name), 'utf8').replaceAll('\r\n', '\n');
    const missing: string[] = [];
    try {
      const after = refreshPage(before, renderers, (message) => missing.push(message));
      return { name, before, after, missing };
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${name}: ${error.message}`) : error;
    }
  });
}

import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { InputError } from '../../src/errors.js';
import { packageFile } from '../../src/package-file.js';
import { type Chart, toSvg } from '../reports/chart.js';
import { refreshPage } from './markers.js';
import { renderersOf } from './renderers.js';
import { StoredResults } from './stored.js';

export interface RefreshedFile {
  /** From the project's root. */
  readonly name: string;
  readonly before: string;
  readonly after: string;
  /** A line for each marker that lacks its records. */
  readonly missing: readonly string[];
}

/** The README, the docs and their pictures, as they are and as the records say that they should be. */
export async function refreshedFiles(root = packageFile('.')): Promise<RefreshedFile[]> {
  const stored = new StoredResults(join(root, 'results'));
  const read = (name: string): string =>
    existsSync(join(root, name))
      ? readFileSync(join(root, name), 'utf8').replaceAll('\r\n', '\n')
      : '';
  const charts = new Map<string, Chart>();
  const docs = readdirSync(join(root, 'docs')).filter((name) => name.endsWith('.md'));
  const files = ['README.md', ...docs.map((name) => `docs/${name}`)].map((name): RefreshedFile => {
    const renderers = renderersOf(stored, (picture, chart) => {
      const file = `results/findings/${picture}.svg`;
      charts.set(file, chart);
      return posix.relative(posix.dirname(name), file);
    });
    const before = read(name);
    const missing: string[] = [];
    try {
      const after = refreshPage(before, renderers, (message) => missing.push(message));
      return { name, before, after, missing };
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${name}: ${error.message}`) : error;
    }
  });
  for (const [name, chart] of charts) {
    files.push({ name, before: read(name), after: await toSvg(chart), missing: [] });
  }
  return files;
}

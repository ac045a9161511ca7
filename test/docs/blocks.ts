import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  symlinkSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from '../support/cli.js';

const inDocs = existsSync(join(ROOT, 'docs')) ? readdirSync(join(ROOT, 'docs')) : [];

export const PAGES = ['README.md', ...inDocs.map((name) => `docs/${name}`)].filter(
  (page) => page.endsWith('.md') && existsSync(join(ROOT, page)),
);

export const textOf = (page) => readFileSync(join(ROOT, page), 'utf8').replaceAll('\r\n', '\n');

/** The fenced blocks of one language on every page, in order. */
export function blocksOf(language) {
  const fenced = new RegExp(`^( *)\`\`\`${language}\\n(.*?)^\\1\`\`\`$`, 'gms');
  return PAGES.flatMap((page) => {
    const text = textOf(page);
    return [...text.matchAll(fenced)].map(({ 1: indent, 2: body, index }) => ({
      page,
      place: `${page}:${text.slice(0, index).split('\n').length}`,
      code: body.replace(new RegExp(`^${indent}`, 'gm'), ''),
    }));
  });
}

/** Stands for the project's root, with the package installed, so that no example litters it. */
export function mirrorOfRoot() {
  const folder = mkdtempSync(join(tmpdir(), 'lav-rpq-docs-'));
  for (const name of ['examples', 'experiments', 'results/reference']) {
    if (!existsSync(join(ROOT, name))) continue;
    mkdirSync(join(folder, name, '..'), { recursive: true });
    symlinkSync(join(ROOT, name), join(folder, name));
  }
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules/lav-rpq'));
  return folder;
}

import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CLI, ROOT, workspace } from '../support/cli.js';

/** The dependencies and top-level folders that a run of node loads, from V8's coverage. */
function loadedBy(...args) {
  const { folder, path } = workspace();
  const env = { ...process.env, NODE_V8_COVERAGE: folder };
  execFileSync(process.execPath, args, { cwd: ROOT, env });
  const { result } = JSON.parse(readFileSync(path(readdirSync(folder)[0]), 'utf8'));
  // A bundle names the files that it holds in comments.
  const sourcesOf = (url) => readFileSync(new URL(url), 'utf8').match(/^\/\/ dist\/.*/gm) ?? [];
  const files = result.flatMap(({ url }) =>
    url.includes('/dist/command/') ? sourcesOf(url) : url,
  );
  const parts = files.map((file) => /node_modules\/([^/]+)|\bdist\/([^/]+)\//.exec(file));
  return [...new Set(parts.filter(Boolean).map((part) => part[1] ?? part[2]))].sort();
}

test('importing the library loads no harness and no dependency', () => {
  expect(loadedBy(join(ROOT, 'dist/src/index.js'))).toEqual(['src']);
});

test('eval on plain TSV loads only the flag parser', () => {
  const args = ['eval', '--graph', 'examples/flights.tsv', '--query', 'AC'];
  expect(loadedBy(CLI, ...args)).toEqual(['commander', 'scripts', 'src']);
});

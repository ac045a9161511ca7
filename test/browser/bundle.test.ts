import { mkdirSync, symlinkSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { ROOT, workspace } from '../support/cli.js';

/** Bundles a program for a browser, in a project that has the package installed. */
async function bundled(program) {
  const { path } = workspace({ 'main.js': program });
  mkdirSync(path('node_modules'));
  symlinkSync(ROOT, path('node_modules/lav-rpq'));
  const options = { bundle: true, platform: 'browser', format: 'esm', write: false };
  const { outputFiles, warnings } = await build({ entryPoints: [path('main.js')], ...options });
  expect(warnings).toEqual([]);
  return outputFiles[0].text;
}

/** Runs it with none of Node's globals, and without the one that only an isolated page has. */
function printedBy(code) {
  const lines = [];
  const print = (value) => lines.push(JSON.stringify(value));
  const globals = { print, atob, performance, TextEncoder, TextDecoder };
  runInNewContext(`'use strict'; delete globalThis.SharedArrayBuffer; ${code}`, globals);
  return lines.map((line) => JSON.parse(line));
}

test('evaluating one query bundles to under 100 KB gzipped, even before minifying', async () => {
  const code = await bundled(`import { evaluate, Graph } from 'lav-rpq';
    print([...evaluate(Graph.from([['x', 'a', 'é']]), 'a')]);`);
  expect(gzipSync(code).length).toBeLessThan(100_000);
  expect(printedBy(code)).toEqual([[['x', 'é']]]);
});

test('views, rewritings and containment need nothing of Node', async () => {
  const code = await bundled(`import * as lav from 'lav-rpq';
    const views = 'v = a/a';
    const viewgraph = lav.materialize(lav.Graph.from([['x', 'a', 'y'], ['y', 'a', 'z']]), views);
    print([...lav.answer(viewgraph, views, 'a+', { to: 'z' })]);
    print(lav.rewrite(views, 'a+').expression());
    print(lav.contains('a', 'a/^a/a').verdict);
    try { lav.Graph.from([['x', 'a']]); } catch (error) { print(error instanceof lav.InputError); }`);
  expect(printedBy(code)).toEqual([[['x', 'z']], 'v+', 'yes', true]);
});

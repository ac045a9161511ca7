// Type-checks and runs every ```ts block that imports the package. Each block stands alone, and
// its `// → text` comments are, in order, the lines that it prints.
import { spawnSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { ROOT } from '../support/cli.js';
import { blocksOf, mirrorOfRoot } from './blocks.js';

const blocks = blocksOf('ts')
  .filter(({ code }) => /from 'lav-rpq(\/\w+)?'/.test(code))
  .map((block) => ({ ...block, name: block.place.replace(/\W/g, '-') }));

let folder = '';
let typeErrors: string;
const node = (...args) => spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });

beforeAll(() => {
  folder = mirrorOfRoot();
  for (const { name, code } of blocks) writeFileSync(join(folder, `${name}.mts`), code);
  const compilerOptions = {
    strict: true,
    target: 'ES2023',
    module: 'NodeNext',
    types: ['node'],
    typeRoots: [join(ROOT, 'node_modules/@types')],
  };
  const config = { compilerOptions, include: ['*.mts'] };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(config));
  typeErrors = node(join(ROOT, 'node_modules/typescript/bin/tsc')).stdout;
});
afterAll(() => rmSync(folder, { recursive: true }));

test('the code in the docs type-checks against the built package', () => {
  expect(typeErrors).toBe('');
});

test.for(blocks)('the code at $place prints what is shown', ({ name, code }) => {
  const shown = [...code.matchAll(/\/\/ → ?(.*)$/gm)].map((match) => `${match[1]}\n`).join('');
  const { status, stdout, stderr } = node(`${name}.mjs`);
  expect({ status, stdout, stderr }).toEqual({ status: 0, stdout: shown, stderr: '' });
});

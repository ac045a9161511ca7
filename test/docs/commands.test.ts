// Runs every ```console block: each `$ command`, then exactly what it prints, warnings included.
// The blocks of a page share a folder, so a later one can read what an earlier one wrote.
import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { CLI } from '../support/cli.js';
import { blocksOf, mirrorOfRoot } from './blocks.js';

/** A command goes on to the next line after a backslash or a pipe. */
const COMMAND = /^\$ (?:.*[\\|]\n)*.*\n/gm;
const NPX = 'npx() { [ "$1" = lav-rpq ] && shift && "$NODE" "$CLI" "$@"; }; exec 2>&1';

const folders = new Map();
afterAll(() => {
  for (const folder of folders.values()) rmSync(folder, { recursive: true });
});

test.for(blocksOf('console'))('the commands at $place print what is shown', ({ page, code }) => {
  if (!folders.has(page)) folders.set(page, mirrorOfRoot());
  const env = { ...process.env, NODE: process.execPath, CLI };
  const transcript = (code.match(COMMAND) ?? []).map((command) => {
    const options = { cwd: folders.get(page), env, encoding: 'utf8' };
    return command + spawnSync('sh', ['-c', `${NPX}\n${command.slice(2)}`], options).stdout;
  });
  expect(transcript.join('')).toBe(code);
});

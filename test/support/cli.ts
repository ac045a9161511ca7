import { spawn, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { callCommand } from './in-process.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
/** The built command: run `npm run build` after a change, as `npm test` does. */
export const CLI = join(ROOT, 'dist/scripts/cli.js');

/**
 * A temporary folder with some files in it, removed when the test ends.
 *
 *     const { call } = workspace({ 'g.tsv': 'x\ta\ty\n' });
 *     const { status, stdout, stderr, lines } = await call('eval', '--graph', 'g.tsv', '--query', 'a');
 *
 * `lines` is standard output's lines, sorted. `call` runs the command in this process, which is far
 * quicker. Where the process is the subject, `run` starts one and waits for it, `pipe` takes
 * standard input first, and `start` gives the running process.
 */
export function workspace(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'lav-rpq-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name) => join(folder, name);
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
    return path(name);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);

  const pipe = (input, ...args) => {
    const options = { cwd: folder, input, encoding: 'utf8', maxBuffer: 2 ** 28, timeout: 170_000 };
    const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], options);
    return withLines({ status, stdout, stderr });
  };
  const start = (...args) => {
    const child = spawn(process.execPath, [CLI, ...args], { cwd: folder });
    onTestFinished(() => void child.kill('SIGKILL'));
    return child;
  };
  const call = async (...args) => withLines(await callCommand(folder, args));
  return { folder, path, write, call, pipe, start, run: (...args) => pipe('', ...args) };
}

function withLines(result) {
  return { ...result, lines: result.stdout.split('\n').slice(0, -1).sort() };
}

// The process is the subject here. No test measures a time: each would hang or fail without its rule.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { CLI, workspace } from '../support/cli.js';

/** `p+` has 2.5 billion answers on it. */
const RING = Array.from({ length: 50_000 }, (_, at) => `${at}\tp\t${(at + 1) % 50_000}\n`).join('');
const AMPLE = ['--timeout', '150'];
const ENDLESS = ['eval', '--graph', 'g.tsv', '--query', 'p+'];

test.each([
  [['eval', '--graph', '-', '--query', 'p'], 0],
  [['eval', '--graph', '-', '--query', 'p + q'], 2],
  [['eval', '--graph', '-', '--query', '((p{9999}){9999}){9999}'], 3],
  [['contains', 'a', 'b'], 1],
])('%j prints the same with a limit as without, and exits with %i', (args, status) => {
  const { pipe } = workspace();
  const plain = pipe('x\tp\ty\n', ...args);
  expect(plain.status).toBe(status);
  expect(pipe('x\tp\ty\n', ...args, ...AMPLE)).toEqual(plain);
});

test("the shell's <(…) still reaches the command", () => {
  const script = `"$0" "$1" eval --graph <(printf 'x\\tp\\ty\\n') --query @<(echo p) --timeout 150`;
  const options = { encoding: 'utf8' } as const;
  expect(execFileSync('bash', ['-c', script, process.execPath, CLI], options)).toBe('x\ty\n');
});

test('a command that waits for input which never comes stops at its limit', async () => {
  const child = workspace().start('eval', '--graph', '-', '--query', 'p', '--timeout', '0.2');
  const [[status], stderr] = await Promise.all([once(child, 'exit'), text(child.stderr)]);
  expect([status, stderr]).toEqual([
    3,
    'error: the command passed the time limit of 0.2 s; raise it with --timeout\n',
  ]);
});

test('a command whose output nobody reads stops at its limit', async () => {
  const child = workspace({ 'g.tsv': RING }).start(...ENDLESS, '--timeout', '1');
  expect(await once(child, 'exit')).toEqual([3, null]);
});

test('a reader that stops, as head does, ends the command quietly', async () => {
  const child = workspace({ 'g.tsv': RING }).start(...ENDLESS, ...AMPLE);
  const ended = Promise.all([once(child, 'exit'), text(child.stderr)]);
  await once(child.stdout, 'data');
  child.stdout.destroy();
  expect(await ended).toEqual([[0, null], '']);
});

test.each(['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGKILL'])(
  '%s leaves no process behind',
  async (signal) => {
    const child = workspace({ 'g.tsv': RING }).start(...ENDLESS, '--timeout', '1000');
    await once(child.stdout, 'data');
    child.kill(signal);
    // The pipes close only once the process that does the work is gone too.
    expect(await once(child, 'close')).toEqual([null, signal]);
  },
);

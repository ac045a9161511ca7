import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { ROOT, workspace } from '../support/cli.js';

/** `p+` has 2.5 billion answers on it. */
const RING = Array.from({ length: 50_000 }, (_, at) => `${at}\tp\t${(at + 1) % 50_000}\n`).join('');
const EVAL = ['eval', '--graph', 'g.tsv', '--query'];

test.each([
  [[...EVAL, 'p + q'], 2, /^error: column 3: .*a\|b.*\n {2}p \+ q\n {4}\^\n$/],
  [[...EVAL, '@none.txt'], 2, /^error: cannot read none.txt: no such file or directory\n$/],
  [[...EVAL, '@'], 2, /^error: the name of a file is empty\n$/],
  [[...EVAL, 'p', '--columns', '1,2,4'], 2, /^error: g.tsv:1: .*\n$/],
  [[...EVAL, 'p', '--timeout', 'soon'], 2, /Give a number above 0/],
  [[...EVAL, 'p', '--cont'], 2, /Did you mean --count/],
  [['eval', '--query', 'p'], 2, /required option '--graph <file>'/],
  [[...EVAL, '((p{9999}){9999}){9999}'], 3, /^error: expanding the expression .*--memory.*\n$/],
  [[...EVAL, 'p{10001}'], 3, /^error: .* fixed limit of 10,000\n$/],
  [
    [...EVAL, 'p{50}', '--count', '--memory', '1M'],
    3,
    /^error: .*1 MiB; raise it with --memory\n$/,
  ],
  [[...EVAL, 'p{200}', '--count', '--timeout', '0.001'], 3, /^error: .*with --timeout\n$/],
])('%j ends with exit code %i and a message', async (args, status, message) => {
  const { call, run } = workspace({ 'g.tsv': RING });
  const result = await (args.includes('--timeout') ? run : call)(...args);
  expect(result).toMatchObject({ status, stdout: '', stderr: expect.stringMatching(message) });
});

test('a reader that stops, as head does, ends the command quietly', async () => {
  const child = workspace({ 'g.tsv': RING }).start(...EVAL, 'p+');
  const ended = Promise.all([once(child, 'exit'), text(child.stderr)]);
  await once(child.stdout, 'data');
  child.stdout.destroy();
  expect(await ended).toEqual([[0, null], '']);
});

test('Ctrl-C stops a long query', async () => {
  const child = workspace({ 'g.tsv': RING }).start(...EVAL, 'p+');
  await once(child.stdout, 'data');
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
});

const COMMANDS = readdirSync(join(ROOT, 'scripts/commands')).map((file) => file.slice(0, -3));

test.each(COMMANDS)('%s --help shows an example', async (command) => {
  const { status, stdout } = await workspace().call(command, '--help');
  expect(status).toBe(0);
  expect(stdout).toMatch(new RegExp(`\nExamples?:\n(.*\n)* .*lav-rpq ${command}\\b`));
});

test("--version prints the package's", () => {
  const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  expect(workspace().run('--version')).toMatchObject({ status: 0, stdout: `${version}\n` });
});

test('two files cannot both be standard input', () => {
  const result = workspace({}).pipe('v = a\n', 'materialize', '--graph', '-', '--views', '-');
  expect(result).toMatchObject({
    status: 2,
    stderr: 'error: only one of the files can be standard input\n',
  });
});

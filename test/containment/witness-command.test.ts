import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { workspace } from '../support/cli.js';

const FILES = { 'choice.txt': '"a,\\"x" <= b|c\n' };
const UNDER = ['--constraints', 'choice.txt'];
const LEFT = '"a,\\"x"/d';

test.each(['w.tsv', 'w.csv'])('eval on %s finds the pair for Q1 and not for Q2', async (file) => {
  const { call } = workspace(FILES);
  const { status, stdout } = await call('contains', LEFT, 'b/d', ...UNDER, '--witness', file);
  expect(status).toBe(1);
  const [, pair] = /^no\ncounterexample: .*\npair: (.*\t.*)\n$/.exec(stdout);
  const answers = async (query) => (await call('eval', '--graph', file, '--query', query)).lines;
  expect(await answers(LEFT)).toContain(pair);
  expect(await answers('c/d')).toContain(pair);
  expect(await answers('b/d')).not.toContain(pair);
});

test('a yes writes no file, and nor does a no that no graph shows', async () => {
  const { call, path } = workspace(FILES);
  const yes = await call('contains', LEFT, '(b|c)/d', ...UNDER, '--witness', 'w.tsv');
  expect(yes).toMatchObject({ status: 0, stdout: 'yes\n' });
  expect(await call('contains', '()', '_/^_|^_/_', '--witness', 'w.tsv')).toMatchObject({
    status: 1,
    stdout: 'no\ncounterexample: ()\n',
    stderr: expect.stringContaining('the verdict stands, but no finite witness was written'),
  });
  expect(existsSync(path('w.tsv'))).toBe(false);
});

test.each([
  ['choice.txt', 'would overwrite'],
  ['w.ttl', 'a .tsv or .csv file'],
  ['absent/w.tsv', 'no such file'],
])('--witness %s is bad input', async (file, cause) => {
  const { call, path } = workspace(FILES);
  expect(await call('contains', 'a', 'b', ...UNDER, '--witness', file)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(cause),
  });
  expect(readFileSync(path('choice.txt'), 'utf8')).toBe(FILES['choice.txt']);
});

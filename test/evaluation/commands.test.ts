import { expect, test } from 'vitest';
import { workspace } from '../support/cli.js';

const FILES = {
  'g.tsv': '1\ta\t2\n2\ta\t3\n3\ta\t4\n5\tb\t3\n',
  'views.txt': 'v = a/a\n',
  'viewgraph.tsv': '1\tv\t3\n2\tv\t4\n3\tv\t5\n',
  'nodes.txt': '\ufeff2\r\n\r\n3\r\n',
  'none.txt': '',
  'g.nt': '<urn:x:1> <urn:x:a> <urn:x:2> .\n',
};
const EVAL = ['eval', '--graph', 'g.tsv', '--query'];
const ANSWER = ['answer', '--graph', 'viewgraph.tsv', '--views', 'views.txt', '--query', 'a+'];

test.each([
  [[...EVAL, 'a', '--from', '1', '--from', '3'], '1\t2\n3\t4\n'],
  [[...EVAL, 'a', '--from', '1', '--from-file', 'nodes.txt', '--count'], '3\n'],
  [[...EVAL, 'a+', '--from', '1', '--to-file', 'nodes.txt'], '1\t2\n1\t3\n'],
  [[...EVAL, 'a+', '--to', '4', '--limit', '2'], '3\t4\n2\t4\n'],
  [[...EVAL, 'a+', '--limit', '0'], ''],
  [[...EVAL, 'a+', '--limit', '4', '--count'], '4\n'],
  [[...EVAL, 'a+/^b', '--from', '1', '--paths'], '1\t5\ta\t2\ta\t3\t^b\t5\n'],
  [[...EVAL, 'b*', '--from', '5', '--paths', '--format', 'csv'], '5,5\n5,3,b,3\n'],
  [
    [...EVAL, '^b', '--to', '5', '--paths', '--format', 'jsonl'],
    '{"source":"3","target":"5","path":[{"label":"b","inverse":true,"node":"5"}]}\n',
  ],
  [[...ANSWER, '--to', '5', '--paths'], '3\t5\tv\t5\n1\t5\tv\t3\tv\t5\n'],
  [[...ANSWER, '--method', 'minimal', '--from', '1', '--limit', '1'], '1\t3\n'],
  [
    ['eval', '--graph', 'g.nt', '--query', 'PREFIX c: <urn:x:>\nc:a', '--from', 'c:1', '--count'],
    '1\n',
  ],
  [['materialize', '--graph', 'g.tsv', '--views', 'views.txt', '--limit', '1'], '1\tv\t3\n'],
])('%j', async (args, stdout) => {
  expect(await workspace(FILES).call(...args)).toMatchObject({ status: 0, stdout, stderr: '' });
});

test('a file of no nodes gives no pairs, and says so', async () => {
  const { stdout, stderr } = await workspace(FILES).call(...EVAL, 'a', '--from-file', 'none.txt');
  expect([stdout, stderr]).toEqual(['', expect.stringContaining('none.txt lists no node')]);
});

test.each([
  [['--limit', '-1'], /whole number/],
  [['--paths', '--count'], /cannot be used with/],
  [['--to-file', 'absent.txt'], /absent\.txt/],
])('%j is bad usage', async (flags, message) => {
  const { status, stderr } = await workspace(FILES).call(...EVAL, 'a', ...flags);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test.each(['answer', 'certain'])("%s does not warn of a query's own prefix", async (command) => {
  const { call } = workspace({ 'vg.tsv': 'urn:x:1\tv\turn:x:2\n', 'v.txt': 'v = c:a\n' });
  const inputs = ['--graph', 'vg.tsv', '--views', 'v.txt', '--query', 'PREFIX c: <urn:x:> c:a'];
  expect(await call(command, ...inputs, '--from', 'c:1', '--to', '<urn:x:2>')).toMatchObject({
    status: 0,
    stdout: 'urn:x:1\turn:x:2\n',
    stderr: '',
  });
});

import { expect, test } from 'vitest';
import { workspace } from '../support/cli.js';

const FILES = {
  'views.txt': 'v1 = AC/AC\nv2 = LH\n',
  'db.tsv': '1\tAC\t2\n2\tAC\t3\n3\tLH\t4\n',
  'viewgraph.tsv': '1\tv1\t3\n3\tv2\t4\n',
  'commute.txt': 'AC/LH = LH/AC\n',
};
const QUESTION = ['--views', 'views.txt', '--query', 'AC*/LH?'];
const ANSWER = ['answer', '--graph', 'viewgraph.tsv', ...QUESTION];

test('what rewrite prints is a query for eval, with the pairs of answer', async () => {
  const { call } = workspace(FILES);
  const { stdout, stderr, status } = await call('rewrite', ...QUESTION);
  expect([status, stderr]).toEqual([0, 'Not exact: it misses AC\n']);
  expect((await call('eval', '--graph', 'viewgraph.tsv', '--query', stdout)).lines).toEqual(
    (await call(...ANSWER)).lines,
  );
});

test('--json, also for an empty rewriting', async () => {
  const { call } = workspace(FILES);
  const json = async (...args) => JSON.parse((await call('rewrite', '--json', ...args)).stdout);
  expect(await json(...QUESTION, '--suggest-views')).toEqual({
    expression: 'v1*/v2?',
    states: 2,
    exact: false,
    missing: ['AC'],
    maximal: true,
    suggestions: [['AC']],
  });
  expect(await json('--views', 'views.txt', '--query', 'AC')).toMatchObject({
    expression: null,
    states: 0,
  });
});

test('contains exits with 0, 1 or 3 by its first word', async () => {
  const { call } = workspace(FILES);
  const search = ['--constraints', 'commute.txt', '--search-steps', '1000'];
  expect(await call('contains', 'a', 'a/^a/a')).toMatchObject({ status: 0, stdout: 'yes\n' });
  expect(await call('contains', '^"a b"', 'a')).toMatchObject({
    status: 1,
    stdout: 'no\ncounterexample: ^"a b"\n',
  });
  expect(await call('contains', '(AC/LH)*', 'AC*/LH*', ...search)).toMatchObject({
    status: 3,
    stdout: expect.stringMatching(/^unknown\n.*commute.txt:1.*--search-steps\n$/),
  });
});

test('answer --database equals eval, also on RDF with prefixed names', async () => {
  const { call, write } = workspace({
    'db.ttl': '@prefix e: <http://e/> . e:1 e:p e:2 . e:2 e:p e:3 . e:3 e:q e:4 . e:3 e:r e:4 .',
    'views.txt': 'v = e:p/e:p',
    'constraints.txt': 'e:q = e:r',
  });
  write(
    'viewgraph.tsv',
    (await call('materialize', '--graph', 'db.ttl', '--views', 'views.txt')).stdout,
  );
  const query = ['--query', 'e:p+/e:q', '--from', 'e:1'];
  const files = ['--graph', 'viewgraph.tsv', '--views', 'views.txt', '--database', 'db.ttl'];
  const found = await call('answer', ...files, ...query, '--constraints', 'constraints.txt');
  expect(found.lines).toEqual(['http://e/1\thttp://e/4']);
  expect(found.stderr).toMatch(/^Database edges read: \d+ \(plain evaluation: 3\)/);
});

test.each([
  [[...ANSWER, '--database', 'db.tsv', '--constraints', 'commute.txt'], 'from "2" to "4"'],
  [[...ANSWER, '--database-columns', '1,2,3'], 'needs --database'],
  [[...ANSWER, '--database', 'absent.tsv'], 'absent.tsv'],
  [['rewrite', ...QUESTION, '--format', 'att'], 'needs --automaton'],
  [['rewrite', ...QUESTION, '--automaton', 'b', '--json'], 'cannot be used with'],
  [['contains', '^AC', 'LH', '--constraints', 'commute.txt'], 'inverse'],
])('%j is bad input', async (args, cause) => {
  expect(await workspace(FILES).call(...args)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(cause),
  });
});

test('views and constraints that count for nothing get a warning', async () => {
  const { call } = workspace({ 'views.txt': 'v = a\ncomplete w = a', 'none.txt': '# a <= b' });
  const args = ['--views', 'views.txt', '--query', 'a', '--constraints', 'none.txt'];
  const { stdout, stderr } = await call('rewrite', ...args);
  expect(stdout).toBe('v\n');
  expect(stderr).toContain('warning: none.txt has no constraint');
  expect(stderr).toContain('warning: a rewriting cannot use w');
});

import { expect, test } from 'vitest';
import { evaluate } from '../../../src/evaluation/evaluate.js';
import { workspace } from '../../support/cli.js';
import { loadFiles } from './load-files.js';

test('several files are their union, with their blank nodes apart', async () => {
  const { edges } = await loadFiles({
    'a.nt': '<e:x> <e:p> _:b .\n',
    'b.ttl': '_:b <e:p> <e:y> .\n',
    'c.csv': 'e:y,q,e:z\n',
  });
  expect(edges).toEqual(['_:2/b e:p e:y', 'e:x e:p _:1/b', 'e:y q e:z']);
});

test('an ID space is the same in every file', async () => {
  const { edges } = await loadFiles({
    'a.csv': ':START_ID(P),:END_ID(P),:TYPE\n1,2,knows\n',
    'b.csv': ':START_ID(P),:END_ID(C),:TYPE\n2,1,in\n',
  });
  expect(edges).toEqual(['P:1 knows P:2', 'P:2 in C:1']);
});

test.each([
  ['g.nt', '<e:x> <e:p> <e:y> .\n', '<e:"x"> <e:p> <e:y> .\n', '<e:y> <e:p> <e:z> .\n'],
  ['g.csv', 'e:x,e:p,e:y\n', 'e:x,,e:y\n', 'e:y,e:p,e:z\n'],
])('the bad lines of %s are counted, and the first few shown', async (file, first, bad, last) => {
  const files = { [file]: first + bad.repeat(5) + last };
  await expect(loadFiles(files)).rejects.toThrow(':2: ');
  expect(await loadFiles(files, { skipBadLines: true })).toMatchObject({
    edges: ['e:x e:p e:y', 'e:y e:p e:z'],
    warnings: [expect.stringMatching(/skipped 5 bad lines.*\n {2}line 2: .*\n.*\n {2}line 4: .*$/)],
  });
});

test('a prefix that is defined twice means the IRI that the graph has', async () => {
  const text =
    '@prefix e: <a:> . e:x e:p e:y ; e:r e:y .\n@prefix e: <b:> . e:x e:q e:y ; e:r e:y .\n';
  const { graph } = await loadFiles({ 'g.ttl': text });
  expect([...evaluate(graph, 'e:p|e:q')]).toEqual([
    ['a:x', 'a:y'],
    ['b:x', 'b:y'],
  ]);
  expect(() => evaluate(graph, 'e:r').count()).toThrow(/defined more than once/);
  const chosen = await loadFiles({ 'g.ttl': text }, { prefixes: { e: 'a:' } });
  expect([...evaluate(chosen.graph, 'e:r')]).toEqual([['a:x', 'a:y']]);
});

test('the reading flags reach the library', async () => {
  const { call } = workspace({ 'a.txt': '1 2\n', 'b.txt': '3 2\n' });
  const flags = ['--graph', 'a.txt', '--graph', 'b.txt', '--undirected', '--label', 'e:p'];
  const { lines } = await call(
    'eval',
    ...flags,
    '--prefix',
    'x=e:',
    '--query',
    'x:p/x:p',
    '--from',
    '1',
  );
  expect(lines).toEqual(['1\t1', '1\t3']);
});

test('--prefix works with no graph, and may not contradict itself', async () => {
  const { call } = workspace({ 'v.txt': 'v = <e:p>\n' });
  const flags = ['rewrite', '--views', 'v.txt', '--query', 'x:p+', '--prefix', 'x=e:'];
  expect((await call(...flags)).stdout).toMatch(/v\+/);
  expect((await call(...flags, '--prefix', 'x=f:')).stderr).toMatch(/defines x: twice/);
});

test('a refusal names the flags of the graph that it is about', async () => {
  const { call } = workspace({
    'g.csv': 'a,b,c\n1,p,2\n',
    'vg.csv': '1,v,2\n',
    'v.txt': 'v = p\n',
  });
  expect(await call('eval', '--graph', 'g.csv', '--query', 'p')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/--header.*--columns.*--no-header/),
  });
  const flags = [
    'answer',
    '--graph',
    'vg.csv',
    '--views',
    'v.txt',
    '--query',
    'p',
    '--database',
    'g.csv',
  ];
  expect((await call(...flags)).stderr).toMatch(/--database-header/);
  expect((await call(...flags, '--database-header')).lines).toEqual(['1\t2']);
});

test('inspect says what was chosen and why, and what was read', async () => {
  const { call } = workspace({ 'g.tsv': 'node2\tlabel\tnode1\nb\tp\ta\nc\tq\tb\nd\tq\tc\n' });
  const { stdout } = await call('inspect', '--graph', 'g.tsv');
  for (const line of [
    /Format +KGTK +\(its header\)/,
    /Encoding +ASCII/,
    /Source +column 3, "node1"/,
    /Nodes +4\n +Edges +3/,
    /2 +q\n +1 +p/,
    /a +p +b/,
  ]) {
    expect(stdout).toMatch(line);
  }
});

import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { workspace } from '../support/cli.js';

const GRAPH = 'Victoria\tAC\tToronto\nToronto\tLH\tRome\n';
const EVAL = ['eval', '--graph', 'g.tsv', '--query'];

test.each([
  [['AC/LH?'], ['Victoria\tRome', 'Victoria\tToronto']],
  [['_+', '--to', 'Rome', '--count'], ['2']],
  [['_+', '--from', 'Toronto', '--format', 'csv'], ['Toronto,Rome']],
  [['^LH', '--format', 'jsonl'], ['{"source":"Rome","target":"Toronto"}']],
  [['@q.txt', '--labels', 'l.txt'], ['Victoria\tRome']],
  [['LH', '--columns', '3,2,1'], ['Rome\tToronto']],
])('eval %j', async (flags, lines) => {
  const { call } = workspace({
    'g.tsv': GRAPH,
    'q.txt': Buffer.from('\ufeff[air]{2}\r\n', 'utf16le'),
    'l.txt': '\ufeffair = AC | LH\r\n',
  });
  expect(await call(...EVAL, ...flags)).toMatchObject({ status: 0, stderr: '', lines });
});

test('the graph may come on standard input, packed or not', () => {
  const { pipe } = workspace();
  for (const input of [GRAPH, gzipSync(GRAPH), '<Toronto> <LH> <Rome> .\n']) {
    expect(pipe(input, 'eval', '--graph', '-', '--query', 'LH').stdout).toBe('Toronto\tRome\n');
  }
});

test('unknown labels and nodes get the nearest name, and the answer still comes', async () => {
  const { call } = workspace({ 'g.tsv': GRAPH });
  expect(await call(...EVAL, 'ac*', '--from', 'Vicotria')).toMatchObject({
    status: 0,
    stdout: 'Vicotria\tVicotria\n',
    stderr:
      'warning: the graph has no label ac; did you mean AC?\n' +
      'warning: the graph has no node "Vicotria"; did you mean "Victoria"?\n',
  });
});

test('a predicate that is misspelt or lacks its brackets is suggested', async () => {
  const { call } = workspace({ 'g.tsv': GRAPH, 'l.txt': 'airline = AC | LH' });
  const { stderr } = await call(...EVAL, 'airline/[airlien]', '--labels', 'l.txt');
  expect(stderr.match(/did you mean \[airline\]\?/g)).toHaveLength(2);
});

test("on RDF, warnings use the file's prefixes", async () => {
  const { call } = workspace({ 'g.ttl': '@prefix e: <http://e/> . e:x e:knows e:y .' });
  const ask = (query) => call('eval', '--graph', 'g.ttl', '--query', query, '--from', 'e:x');
  expect(await ask('e:knows')).toMatchObject({ stdout: 'http://e/x\thttp://e/y\n', stderr: '' });
  expect((await ask('knows')).stderr).toContain('did you mean e:knows?');
  expect((await ask('e:know')).stderr).toBe(
    'warning: the graph has no label e:know; did you mean e:knows?\n',
  );
});

test.each([
  ['tsv', '"a\tb"\tv\t=1+1\n'],
  ['csv', `"a\tb",v,'=1+1\n`],
  ['jsonl', '{"source":"a\\tb","view":"v","target":"=1+1"}\n'],
])('materialize keeps names whole in %s', async (format, stdout) => {
  const { call } = workspace({ 'g.csv': 'a\tb,p,=1+1\n', 'v.txt': 'v = p' });
  const result = await call(
    'materialize',
    '--graph',
    'g.csv',
    '--views',
    'v.txt',
    '--format',
    format,
  );
  expect(result).toMatchObject({ stdout, stderr: '' });
});

test('materialize prints zero-length pairs, and takes the flags of eval', async () => {
  const { call } = workspace({ 'g.tsv': GRAPH, 'v.txt': 'v = AC?\nexact w = LH' });
  const materialize = async (...flags) =>
    (await call('materialize', '--graph', 'g.tsv', '--views', 'v.txt', ...flags)).lines;
  expect(await materialize('--to', 'Rome')).toEqual(['Rome\tv\tRome', 'Toronto\tw\tRome']);
  expect(await materialize('--count')).toEqual(['5']);
});

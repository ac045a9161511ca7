import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { load } from '../support/load.js';

const EDGES = [
  ['007', 'by air', 'O’Hare'],
  ['7', 'AC', 'Zürich'],
  ['Zürich', 'LH', '007'],
];
const table = (delimiter, rows = EDGES, end = '\n') =>
  rows.map((row) => row.join(delimiter) + end).join('');
const TSV = table('\t');
const HEADED = `source,label,target\n${table(',')}`;
const changed = (change) => EDGES.map(change);
const utf16 = (text) => Buffer.from(text, 'utf16le');
const windows1252 = (text) => Buffer.from(text.replaceAll('’', '\x92'), 'latin1');

const SILENT = {
  'plain TSV': TSV,
  'plain CSV': table(','),
  'no last line break': TSV.trimEnd(),
  'a byte-order mark': `\ufeff${HEADED}`,
  'UTF-16': utf16(`\ufeff${TSV}`),
  'UTF-16, big-endian': utf16(`\ufeff${TSV}`).swap16(),
  'UTF-16 with no mark': utf16(TSV),
  gzip: gzipSync(TSV),
  'gzip of UTF-16': gzipSync(utf16(`\ufeff${TSV}`)),
  CRLF: table('\t', EDGES, '\r\n'),
  'CR alone': table('\t', EDGES, '\r'),
  'a last Ctrl-Z': `${TSV}\x1a`,
  semicolons: table(';'),
  pipes: table('|'),
  "Excel's sep= line": `sep=;\n${table(';')}`,
  'padded cells': table(' , '),
  'quoted cells': table(
    ', ',
    changed((edge) => edge.map((name) => `"${name}"`)),
  ),
  'a header in capitals': `SOURCE\tLabel\t Target \n${TSV}`,
  'a header with other names': `from_id,Relation,To Node\n${table(',')}`,
  'a header in another order': `target,source,label\n${table(
    ',',
    changed(([source, label, target]) => [target, source, label]),
  )}`,
  'a header in a comment': `# object\tpredicate\tsubject\n${table(
    '\t',
    changed((edge) => edge.toReversed()),
  )}`,
  'extra columns under a header': `,Source,Type,Label,Target,Note\n${table(
    ',',
    changed(([source, label, target], index) => [index, source, 'Directed', label, target]),
  )}`,
  'trailing delimiters': table(',', EDGES, ',,\n'),
  'empty rows': `\n,,\n${table(',', EDGES, '\n \n,,\n')}`,
  comments: `# one, "two, three\n#four\n${table(',', EDGES, '\n# a,b,c\n')}`,
  'duplicate edges': TSV + TSV,
};

const WARNED = {
  'Windows-1252': [windows1252(HEADED), /:2: not UTF-8, so read as Windows-1252/],
  'a title': [`Flights, 2007\n\n${HEADED}`, /:1: skipped the text above the header on line 3/],
  'two files joined': [HEADED + HEADED, /:5: skipped this repeat of the header/],
  'an unnamed label column': [`from,airline,to\n${table(',')}`, /:1: .*"airline" as the label/],
  'extra columns and no header': [table(',', EDGES, ',1\n'), /:1: read the first 3 of 4 columns/],
};

describe.each([1, 7, 2 ** 16])('in chunks of %i bytes', (chunkSize) => {
  test.each(Object.entries(SILENT))('%s reads as the clean file does', async (_, content) => {
    expect(await load(content, { chunkSize })).toMatchObject({ edges: EDGES, warnings: [] });
  });

  test.each(Object.entries(WARNED))('so does %s, with a warning', async (_, [content, warning]) => {
    const warnings = [expect.stringMatching(warning)];
    expect(await load(content, { chunkSize })).toMatchObject({ edges: EDGES, warnings });
  });
});

test.each([
  ['numbered columns', 'a,1,x,y\n', { columns: [3, 1, 4] }, ['x', 'a', 'y']],
  ['numbered columns under a header', 'to,via,from\ny,a,x\n', { columns: [3, 2, 1] }],
  ['named columns', 'Dep,Arr,By Whom\nx,y,a\n', { columns: ['dep', 'by whom', 'Arr'] }],
  ['a stated header', 'one,two,three\nx,a,y\n', { header: true }],
  ['no header, stated', 'from,label,to\n', { header: false }, ['from', 'label', 'to']],
  ['a delimiter', 'x,1;a,2;y\n', { delimiter: ';' }, ['x,1', 'a,2', 'y']],
  ['an encoding', Buffer.from([0xb3, 9, 97, 9, 121]), { encoding: 'latin2' }, ['ł', 'a', 'y']],
  ['spaces as the delimiter', 'x  a y\n', { delimiter: ' ' }],
  ['commas in TSV', 'x,1,2\ta\ty,3\n', {}, ['x,1,2', 'a', 'y,3']],
  ['quotes that are text', '"Al" B\ta\t5" disk\n', {}, ['"Al" B', 'a', '5" disk']],
  ['such quotes beside real ones', '"x,1",a "b",y\n', {}, ['x,1', 'a "b"', 'y']],
  ['a quoted hashtag', '"#x",a,y\n', {}, ['#x', 'a', 'y']],
])('%s', async (_, content, options, edge = ['x', 'a', 'y']) => {
  expect(await load(content, options)).toMatchObject({ edges: [edge], warnings: [] });
});

test.each([
  ['#x\ta\ty\n', [['#x', 'a', 'y']], /:1: a row that starts with # is read as an edge/],
  ['x,1;a,2;y\n', [['x', '1;a', '2;y']], /split at ',', but ';' fits too/],
  ['e\u0301,a,y\n', [['e\u0301', 'a', 'y']], /:1: .* separate accent/],
  ['x a y\n', [['x', 'a', 'y']], /split at spaces/],
  ['', [], /has no edges/],
  ['source,label,target\n', [], /has no edges/],
])('%j is doubtful, and a warning says so', async (content, edges, warning) => {
  expect(await load(content)).toMatchObject({ edges, warnings: [expect.stringMatching(warning)] });
});

test('nodes that are named like columns make no header', async () => {
  const { edges, warnings } = await load('src,a,dst\ndst,b,x\n');
  expect([edges.length, warnings]).toEqual([2, []]);
});

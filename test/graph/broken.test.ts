import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { Graph, InputError, loadGraph } from '../../src/index.js';
import { workspace } from '../support/cli.js';
import { load } from '../support/load.js';

const bytes = (text) => Buffer.from(text, 'latin1');

test.each([
  ['x\ta\ty\r\n\r\nx\ta\r\n', /:3: "x\\ta" has 2 cells/],
  ['x\ta\ty\n\ta\ty\n', /:2: the source \(column 1\) is empty/],
  ['x,a,"y\r\nz"\r\nx,"",y\r\n', /:3: the label \(column 2\) is empty/],
  ['x,a,y\nParis, France,a,y\n', /:2: this row has 4 cells and the first has 3/],
  ['x,a,y\n"x,a,y\nx,a,z\n', /:2: a quote is never closed/],
  ['x\ta\t"y\nx\ta\t5" disk\n', /:1: a quote is never closed/],
  ['x,a,y\nsource,label,target\n', /:1: this looks like an edge, but line 2 looks like a header/],
  ['source,target,a,b\nx,y,1,2\n', /:1: which of "source", "target", "a", "b" is the label/],
  ['source,label,label,target\nx,a,b,y\n', /:1: which of .* is the label/],
  [bytes('\xc3\xa9,a,y\n\xe9,a,y\n'), /:2: this line has bytes that are not UTF-8/],
  [bytes('\xc3\xa9,a,\xff\n'), /:1: this line has bytes that are not UTF-8/],
  [bytes('\xff\xfex\x00\x00\xd8'), /not valid utf-16le/],
  [bytes('PK\x03\x04\x14\x00\x9c'), /:1: this has a zero byte/],
  [gzipSync('x\ta\ty\n').subarray(0, -6), /the gzip data is damaged/],
  ['{"source":"x","view":"a","target":"y"}\n', /not JSON or XML/],
  ['<x> <p> <y> .\n<x> <p> .\n', /:2: not valid RDF/],
  ['@prefix e: <e#> .\ne:x f:p e:y .\n', /:2: not valid RDF: Undefined prefix "f:"/],
  ['<x> <p> <y> .\n<x> <p> <z>', /:2: not valid RDF/],
])('%j is refused with its line and cause', async (content, message) => {
  const error = await load(content).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});

test.each([
  [{ columns: [1] }, /three different names or numbers/],
  [{ columns: [0, 1, 2] }, /three different names or numbers/],
  [{ columns: [1, 2, 4] }, /:1: .* has 3 cells; source, label and target need 4/],
  [{ columns: ['dep', 'airlin', 'arr'] }, /no column is named "airlin"; did you mean "airline"/],
  [{ columns: ['dep', 2, 3], header: false }, /by number/],
  [{ columns: [1, 2, 3], format: 'turtle' }, /no columns/],
  [{ format: 'xlsx' }, /the format is one of/],
  [{ delimiter: '::' }, /one character/],
  [{ encoding: 'klingon' }, /klingon is not an encoding/],
])('the options %j are refused', async (options, message) => {
  await expect(load('dep,airline,arr\nx,a,y\n', options)).rejects.toThrow(message);
});

test('a file that cannot be read is named', async () => {
  const { folder, path } = workspace();
  await expect(loadGraph(path('none.tsv'))).rejects.toThrow(/cannot read .*none.tsv: no such file/);
  await expect(loadGraph(folder)).rejects.toThrow(/it is a folder/);
});

test('a line far into a file is counted right', async () => {
  const good = 'é,a,"y\nz"\r\n'.repeat(8000);
  await expect(load(`${good}x,a\n`)).rejects.toThrow(':16001: ');
  await expect(load(Buffer.concat([Buffer.from(good), bytes('\xe9\n')]))).rejects.toThrow(
    ':16001: ',
  );
});

test.each([[['x', 'a']], [['x', '', 'y']], [[1n, 'a', 'y']], [['\ud800', 'a', 'y']], [null]])(
  'Graph.from refuses %o',
  (edge) => expect(() => Graph.from([['x', 'a', 'y'], edge])).toThrow(/^edge 2 is /),
);

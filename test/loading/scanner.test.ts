import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { GraphBuilder } from '../../src/graph/builder.js';
import { readStatements } from '../../src/graph/formats/read-statements.js';
import { openInput } from '../../src/graph/input/input.js';
import { ScanPool } from '../../src/graph/scan/pool.js';
import { outcomeOf } from './outcome.js';

afterEach(() => vi.restoreAllMocks());

const RUNS = 120;

const numbered = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join('');
const oneOf = (...values) => fc.constantFrom(...values);
const textOf = (...units) => fc.string({ unit: oneOf(...units), maxLength: 4 });
const mostly = (usual, odd, weight = 6) => fc.oneof({ arbitrary: usual, weight }, odd);
const lineEnd = mostly(oneOf('\n', '\r\n'), oneOf('\r', '\n\n', ' \n', '\x1a\n', ''));
const blockBytes = oneOf(48, 200, 400);

async function expectSame(bytes, options) {
  const careful = await outcomeOf(bytes, { ...options, careful: true });
  expect(await outcomeOf(bytes, options)).toEqual(careful);
  return careful;
}

/** Checks a property, and that the scanner did take many of its lines. */
async function assertScanned(property, fewestLines) {
  const added = vi.spyOn(GraphBuilder.prototype, 'addPacked');
  await fc.assert(property, { numRuns: RUNS });
  const lines = added.mock.calls.reduce((sum, [, first, end]) => sum + end - first, 0);
  expect(lines).toBeGreaterThan(fewestLines);
}

const NAMES = ['a', 'b', 'source', 'target', '12345678', 'twelve bytes', 'a name of over 16 bytes'];
const ODD = [...'ab"\',;\t\n\r #%=\\é訪😀\u00a0\u2003\u3000\ufeff\v\x7f', '""', 'e\u0301'];
const oddCell = textOf(...ODD);
const quoted = (text) => `"${text.replaceAll('"', '""')}"`;
const cell = mostly(
  oneOf(...NAMES, ...NAMES.map(quoted)),
  fc.oneof(
    oddCell,
    oddCell.map(quoted),
    fc.tuple(oddCell, oddCell.map(quoted), oddCell).map((parts) => parts.join('')),
  ),
);
const table = fc.record({
  delimiter: oneOf('\t', ',', ';', ' '),
  header: oneOf(undefined, ['source', 'label', 'target'], ['target', 'source', 'label']),
  columns: mostly(oneOf(undefined), oneOf([3, 1, 2], [2, 1]), 2),
  skipBadLines: mostly(oneOf(true), oneOf(false), 2),
  rows: fc.array(
    fc.tuple(mostly(fc.tuple(cell, cell, cell), fc.array(cell, { maxLength: 5 })), lineEnd),
    { maxLength: 20, size: 'max' },
  ),
});

test('the scanner gives the graph, warnings and error that the careful reader gives a table', () =>
  assertScanned(
    fc.asyncProperty(table, blockBytes, async ({ header, rows, ...options }, blockBytes) => {
      const line = (cells, end = '\n') => cells.join(options.delimiter) + end;
      // The layout is settled by the first rows, and the scanner starts with the block after them.
      const head = numbered(32 + blockBytes / 8, (at) => line([`n${at}`, 'p', 'a']));
      const [first, body] = [header ? line(header) : '', rows.map((row) => line(...row)).join('')];
      await expectSame(first + head + body + first, { ...options, blockBytes });
    }),
    500,
  ));

const ESCAPES = ['\\n', '\\"', '\\\\', "\\'", '\\u00e9', '\\u0041', '\\U0001F600', '\\u8A2A'];
const ODD_ESCAPES = ['\\u0022', '\\u005C', '\\u0009', '\\u007f', '\\uD83D', '\\u12', '\\x', '\\'];
const iri = mostly(
  oneOf('<http://example.org/a>', '<x:b>', '<c>', '<../d#é>'),
  textOf(...'a:_/ <>"{|^`é?#', ...ESCAPES, ...ODD_ESCAPES).map((text) => `<${text}>`),
);
const blank = textOf(...'ab1_-.é:').map((label) => `_:${label}`);
const XSD = 'http://www.w3.org/2001/XMLSchema#';
const RDF = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#';
const suffix = fc.oneof(
  oneOf('', '@en', '@en-US', '@zh-classical', '@en--rtl', '@1', '@', '@en-', '@version', ' @en'),
  oneOf(`${XSD}string`, `${XSD}integer`, `${RDF}langString`).map((type) => `^^<${type}>`),
  iri.map((type) => `^^${type}`),
  oneOf(''),
);
const literal = fc
  .tuple(textOf(...'ab "\'\t#@é😀\u2028\x7f\x01', ...ESCAPES, ...ESCAPES, ...ODD_ESCAPES), suffix)
  .map(([text, end]) => `"${text}"${end}`);
const gap = mostly(oneOf(' '), oneOf('', '\t', '  '));
const resource = mostly(iri, blank, 3);
const ending = mostly(oneOf('.'), oneOf('', '. # why', '<x:g> .', '_:g .', '. <a> <b> <c> .', ';'));
const statement = fc
  .tuple(resource, gap, iri, gap, fc.oneof(resource, literal), gap, ending, lineEnd)
  .map((parts) => parts.join(''));
const statements = fc.record({
  format: oneOf('ntriples', 'nquads', 'turtle'),
  skipBadLines: mostly(oneOf(true), oneOf(false), 2),
  lines: fc.array(mostly(statement, oneOf('# a comment\n', '@prefix x: <y:> .\n'), 30), {
    maxLength: 15,
    size: 'max',
  }),
});

test('the scanner gives the graph, warnings and error that n3 gives statements', () =>
  assertScanned(
    fc.asyncProperty(statements, blockBytes, async ({ lines, ...options }, blockBytes) => {
      await expectSame(lines.join(''), { ...options, blockBytes });
    }),
    100,
  ));

test('a line that is read alone means what it means to a parser of the whole file', () =>
  fc.assert(
    fc.asyncProperty(statement, async (line) => {
      const options = { format: 'turtle' };
      const alone = await outcomeOf(`\n${line}`, options);
      const whole = await outcomeOf(`@prefix x: <y:> .\n${line}`, options);
      expect([alone.edges, alone.error]).toEqual([whole.edges, whole.error]);
    }),
    { numRuns: RUNS },
  ));

const IRI = 'http://www.example.org/a/rather/long/name/for/a/node#';
const ROWS = 3000;

test.each([
  ['TSV', numbered(ROWS, (at) => `n${at}\tp\tn${at + 1}\n`)],
  ['CRLF and a header', `source,label,target\r\n${numbered(ROWS, (at) => `n${at},p,m\r\n`)}`],
  ['quoted cells', numbered(ROWS, (at) => `"n, ${at}","p","say ""${at}"""\n`)],
  ['long IRIs', numbered(ROWS, (at) => `${IRI}${at}\t${IRI}\t${IRI}é\n`)],
  ['gzip', gzipSync(numbered(ROWS, (at) => `n${at}\tp\tm\n`))],
  ['N-Triples', numbered(ROWS, (at) => `<${IRI}${at}> <p> "a \\"${at}\\""@en .\n`)],
])('%s: the careful reader gets only the first block', async (_, bytes) => {
  const added = vi.spyOn(GraphBuilder.prototype, 'add');
  const { edges } = await outcomeOf(bytes, { blockBytes: 2 ** 10 });
  expect(edges).toHaveLength(ROWS);
  expect(added.mock.calls.length).toBeLessThan(ROWS / 20);
});

test('a block with more edges or names than the scanner has room for is read whole', async () => {
  const prefix = `${'x'.repeat(900)}:`;
  const lines = numbered(1500, (at) => `_:a${at % 50} <p> _:b .\n`);
  const input = await openInput([lines], 'lines', { warn() {} });
  const graph = new GraphBuilder();
  const left = [];
  const readLine = (_, line) => left.push(line) > 0;
  await readStatements(input, graph, { quads: false, blankPrefix: prefix, readLine });
  expect(left.length).toBeGreaterThan(0);
  expect(graph.edges.size + left.length).toBe(1500);
  expect(graph.nodes.nameOf(2)).toBe(`${prefix}a1`);
});

/** Longer than the head, which is decoded before any block is cut. */
const LONG = numbered(1200, (at) => `${IRI}${at % 700}\tp${at % 3}\tn${at % 400}\n`);

test.each([
  ['awkward rows', `"two\nlines"\tp\té\n#tag\tp\tb\n${'x'.repeat(600)}\tp\te\u0301\n`, undefined],
  ['a short row', 'a\tb\n', /:1201: /],
  ['a zero byte', 'a\tb\t\0\n', /:1201: this has a zero byte/],
  ['Windows-1252', Buffer.from('caf\xe9\tp\tb\n', 'latin1'), undefined],
])('workers give what one thread gives, with %s far into the file', async (_, middle, error) => {
  const scan = vi.spyOn(ScanPool.prototype, 'scan');
  const bytes = Buffer.concat(
    [LONG, middle, LONG.slice(0, LONG.indexOf('\n', 9000))].map(Buffer.from),
  );
  const outcome = await expectSame(bytes, { threads: 2, blockBytes: 500 });
  expect(outcome.error ?? '').toMatch(error ?? /^$/);
  expect(scan.mock.settledResults.filter(({ value }) => value?.scan).length).toBeGreaterThan(10);
});

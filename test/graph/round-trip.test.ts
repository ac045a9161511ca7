import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { NameTable } from '../../src/graph/names/names.js';
import { csvCell, tsvCell } from '../../src/text/cells.js';
import { load } from '../support/load.js';

const AWKWARD = [...'ab1"\',;|\t\n\r #=+-@\\é訪😀\u00a0\ufeff'];
const name = fc.string({ unit: fc.constantFrom(...AWKWARD), minLength: 1, maxLength: 5 });
const edgeList = fc.array(fc.tuple(name, name, name), { minLength: 1, maxLength: 6 });
const distinct = (edges) => [...new Set(edges.map((edge) => JSON.stringify(edge)))].sort();
const written = (edges, cell, delimiter) =>
  edges.map((edge) => `${edge.map(cell).join(delimiter)}\n`).join('');

test.each([
  ['tsv', tsvCell, '\t'],
  ['csv', csvCell, ','],
])('any names that we write as %s read back the same', (format, cell, delimiter) =>
  fc.assert(
    fc.asyncProperty(edgeList, fc.integer({ min: 1, max: 40 }), async (edges, chunkSize) => {
      const loaded = await load(written(edges, cell, delimiter), { format, chunkSize });
      expect(distinct(loaded.edges)).toEqual(distinct(edges));
      expect(loaded.warnings).toEqual([]);
    }),
  ),
);

test('another reader gets the same names from our TSV', () =>
  fc.assert(
    fc.property(edgeList, (edges) => {
      expect(parse(written(edges, tsvCell, '\t'), { delimiter: '\t' })).toEqual(edges);
    }),
  ));

test("we get the same names from another writer's TSV", () =>
  fc.assert(
    fc.asyncProperty(edgeList, async (edges) => {
      const text = stringify(edges, { delimiter: '\t', quoted: true, record_delimiter: 'windows' });
      expect(distinct((await load(text, { format: 'tsv' })).edges)).toEqual(distinct(edges));
    }),
  ));

test('CSV keeps a formula from running, and leaves numbers alone', () => {
  const cells = ['=1+1', '@x', '+x', '-x', '-5', '+1.5e3', 'a=b'].map(csvCell);
  expect(cells).toEqual(["'=1+1", "'@x", "'+x", "'-x", '-5', '+1.5e3', 'a=b']);
});

test('the name table numbers names as a Map does', () =>
  fc.assert(
    fc.property(fc.array(name, { maxLength: 300, size: 'max' }), (names) => {
      const table = new NameTable();
      const map = new Map();
      for (const one of names) {
        expect(table.idOf(one)).toBe(map.get(one) ?? -1);
        if (!map.has(one)) map.set(one, map.size);
        expect(table.intern(one)).toBe(map.get(one));
      }
      expect(Array.from({ length: table.size }, (_, id) => table.nameOf(id))).toEqual([
        ...map.keys(),
      ]);
    }),
    { numRuns: 50 },
  ));

test('names with the same FNV-1a hash stay apart', () => {
  const table = new NameTable();
  const ids = ['declinate', 'macallums', 'costarring', 'liquid'].map((one) => table.intern(one));
  expect(ids).toEqual([0, 1, 2, 3]);
});

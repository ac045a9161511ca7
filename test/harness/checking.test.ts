import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Judge } from '../../experiments/methods/host/judge.js';
import { OutputLines, takeRow } from '../../experiments/methods/host/output-lines.js';
import { PairSet } from '../../experiments/methods/host/pair-set.js';
import { loadPlainGraph } from '../../experiments/methods/host/plain-input.js';
import { writeTsv } from '../../experiments/store/set-files.js';
import { Graph } from '../../src/graph/graph.js';
import { tsvCell } from '../../src/text/cells.js';
import { workspace } from '../support/cli.js';
import { tinyConfig } from '../support/runs.js';

const config = tinyConfig({
  harness: { samples: 3, samplingSeconds: 100, singleSampleSeconds: 100 },
});

function setOf(pairs) {
  const set = new PairSet();
  for (const [source, target] of pairs) set.add(source, target);
  return set;
}

const hardName = fc.oneof(
  fc.string({ unit: fc.constantFrom(...'a"\t\r\n #\'=\\,<>é😀'), minLength: 1, maxLength: 4 }),
  fc.constantFrom('<http://e/a>', '"x"@en', '_:b', 'source', 'target', 'done', '12', '%', '.'),
);

test('a set of pairs counts and tells apart what a Set of strings does', () => {
  const pair = fc.tuple(fc.nat(2), fc.nat(150)).map((ends) => ends.map(String));
  const pairs = fc.array(pair, { maxLength: 200, size: 'max' });
  const check = (some, more) => {
    const [few, all] = [some, [...more, ...some]].map((list) => new Set(list.map(String)));
    const [small, large] = [setOf(some), setOf([...more, ...some])];
    expect(small.signature().answers).toBe(few.size);
    expect(small.firstOutside(large)).toBeUndefined();
    const extra = large.firstOutside(small);
    expect(Boolean(extra && all.has(String(extra)) && !few.has(String(extra)))).toBe(
      all.size > few.size,
    );
    expect(small.signature().digest === large.signature().digest).toBe(all.size === few.size);
  };
  fc.assert(fc.property(pairs, fc.array(pair, { maxLength: 2 }), check), { numRuns: 60 });
});

test("any names come back from a program's output, however it is cut", () => {
  const check = (pairs, size, ending) => {
    const bytes = Buffer.from(pairs.map((pair) => pair.map(tsvCell).join('\t')).join(ending));
    const lines = new OutputLines();
    const rows = [];
    for (let at = 0; at < bytes.length; at += size) {
      rows.push(...lines.read(bytes.subarray(at, at + size)));
    }
    const taken = [];
    const tally = { add: (...pair) => taken.push(pair) };
    for (const row of [...rows, ...lines.read()]) takeRow(row, { config }, tally);
    expect(taken).toEqual(pairs);
  };
  const pairs = fc.array(fc.tuple(hardName, hardName), { maxLength: 4 });
  fc.assert(
    fc.property(pairs, fc.integer({ min: 1, max: 9 }), fc.constantFrom('\n', '\r\n'), check),
  );
});

test('a literal with a language may be printed as it is', () => {
  const taken = [];
  const [row] = new OutputLines().read(Buffer.from('"Roma"@it\t"Rome"@en\n'));
  takeRow(row, { config }, { add: (...pair) => taken.push(pair) });
  expect(taken).toEqual([['"Roma"@it', '"Rome"@en']]);
});

test('the file that the methods are given holds the very same graph', async () => {
  const file = workspace().path('graph.tsv');
  const check = async (edges) => {
    const graph = Graph.from(edges);
    writeTsv(graph, file);
    const read = [...(await loadPlainGraph(file)).edges()];
    expect(read.sort(), readFileSync(file, 'utf8')).toEqual([...graph.edges()].sort());
  };
  const edges = fc.array(fc.tuple(hardName, hardName, hardName), { maxLength: 3 });
  await fc.assert(fc.asyncProperty(edges, check), { numRuns: 60 });
});

/** Judges a method that gives each of `runs` in turn, and then the last again. */
function judge(right, ...runs) {
  const contender = {
    async answer(_, tally) {
      tally.start();
      for (const [source, target] of runs.length > 1 ? runs.shift() : runs[0]) {
        tally.add(source, target);
      }
      return { seconds: tally.stop() };
    },
  };
  const expected = { method: 'auto', ...setOf(right).signature() };
  const court = { isOurs: false, notify() {}, rightPairs: async () => setOf(right) };
  return new Judge(contender, { config, set: 1, description: {}, expected }, court)
    .measure()
    .catch((fault) => fault.failure);
}

// The larger answer is hashed as it passes, and kept only on a second run.
test.each([3, 9000])('an answer of %i pairs is checked as a set, in every run', async (size) => {
  const right = Array.from({ length: size }, (_, at) => [`s${at % 50}`, `t${at}`]);
  const repeated = [...right.toReversed(), right[0]];
  const replaced = [right[1], ...right.slice(1)];
  const solved = { status: 'ok', counters: { answers: size } };
  expect(await judge(right, repeated)).toMatchObject(solved);
  expect(await judge(right, replaced)).toMatchObject({ status: 'wrong', missing: right[0] });
  expect(await judge(right, right, right, replaced)).toMatchObject({ status: 'wrong' });
  expect(await judge(right, replaced, right)).toMatchObject({ status: 'wrong' });
});

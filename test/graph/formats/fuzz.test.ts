import { Readable } from 'node:stream';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError, LimitError } from '../../../src/errors.js';
import { GRAPH_FORMATS } from '../../../src/graph/formats/detect.js';
import { loadGraph } from '../../../src/graph/load.js';
import { parsePath } from '../../../src/paths/parse.js';
import { parsePredicates } from '../../../src/paths/predicates.js';
import { parseQueryFile } from '../../../src/paths/query-file.js';
import { parseViews } from '../../../src/paths/views.js';
import { SAMPLES } from './samples.js';

const RUNS = Number(process.env.FUZZ_RUNS ?? 600);
const PIECES = [
  ...'\t\n\r ,;|"\'#%<>{}[]()\\:@?^&.-_019aé',
  '\0',
  '\ufeff',
  '""',
  '&#xD800;',
  '\\u',
];

/** A text with a few stretches cut out or replaced. */
const mutated = (texts: string[]) =>
  fc
    .tuple(
      fc.constantFrom(...texts),
      fc.array(fc.tuple(fc.nat(400), fc.nat(6), fc.constantFrom('', ...PIECES)), { maxLength: 5 }),
    )
    .map(([text, edits]) =>
      edits.reduce((before, [place, length, piece]) => {
        const at = place % (before.length + 1);
        return before.slice(0, at) + piece + before.slice(at + length);
      }, text),
    );

function expectTyped(error: unknown): void {
  if (!(error instanceof InputError || error instanceof LimitError)) throw error;
  expect(error.message).not.toMatch(/\bundefined\b|\bNaN\b|Cannot read prop/);
}

test('any bytes give a graph no larger than they are, or a typed error', async () => {
  const texts = mutated(Object.values(SAMPLES).map(([, text]) => text));
  const bytes = fc.oneof(
    { weight: 9, arbitrary: texts.map((text) => Buffer.from(text)) },
    { weight: 1, arbitrary: fc.uint8Array() },
  );
  const rarely = <T>(...values: T[]) =>
    fc.constantFrom(...values, ...Array(3 * values.length).fill(undefined));
  const options = fc.record({
    format: rarely(...GRAPH_FORMATS),
    columns: rarely<(number | string)[]>([2, 1], [1, 3, 2], ['source', 'label', 'target']),
    header: rarely(true, false),
    label: rarely('l'),
    skipBadLines: rarely(true),
  });
  const property = fc.asyncProperty(bytes, options, async (content, chosen) => {
    const graph = await loadGraph(Readable.from([content]), { ...chosen, onWarning() {} }).catch(
      expectTyped,
    );
    if (!graph) return;
    expect(graph.edgeCount).toBeLessThanOrEqual(content.length);
    expect([...graph.edges()].flat().filter((name) => /^$|undefined$/.test(name))).toEqual([]);
  });
  await fc.assert(property, { seed: 14, numRuns: RUNS });
});

test('any text gives an expression, views or labels, or a typed error', () => {
  const texts = mutated([
    'PREFIX e: <e:>\n^e:a\\/b{,2}/!(a|^"b\\n")* | [x & !y] # note',
    'exact v = (a|<e:b>)+/_?\n"w x" = ε|a{2,3}',
    'x = a | b\ny = !x & (c | d)',
  ]);
  const parsers = fc.constantFrom(parsePath, parseQueryFile, parseViews, parsePredicates);
  const property = fc.property(texts, parsers, (text, parse) => {
    try {
      parse(text, 'file');
    } catch (error) {
      expectTyped(error);
    }
  });
  fc.assert(property, { seed: 14, numRuns: RUNS });
});

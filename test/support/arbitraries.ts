import fc from 'fast-check';
import { EMPTY_WORD, inverse, label, repeat, sequence, union } from '../../src/paths/path.js';

export const LABELS = ['a', 'b', 'c'];

const COUNTS = [
  [0, Infinity],
  [1, Infinity],
  [0, 1],
  [2, 2],
  [1, 3],
  [2, Infinity],
  [0, 0],
];

/** Random expressions. `open` adds `_` and `!a`; `twoWay` adds `^`. None has an empty language. */
export function paths({ labels = LABELS, depth = 3, open = false, twoWay = false } = {}) {
  const step = fc.oneof(
    { weight: 8, arbitrary: fc.constantFrom(...labels).map(label) },
    { weight: 1, arbitrary: fc.constant(EMPTY_WORD) },
    {
      weight: open ? 2 : 0,
      arbitrary: fc.subarray(labels).map((some) => ({ kind: 'except', labels: some })),
    },
  );
  if (depth === 0) return step;
  const part = paths({ labels, depth: depth - 1, open, twoWay });
  const parts = fc.array(part, { minLength: 2, maxLength: 3 });
  const repeated = fc.tuple(part, fc.constantFrom(...COUNTS));
  return fc.oneof(
    { weight: 2, arbitrary: step },
    { weight: 3, arbitrary: parts.map(sequence) },
    { weight: 3, arbitrary: parts.map(union) },
    { weight: 3, arbitrary: repeated.map(([path, counts]) => repeat(path, ...counts)) },
    { weight: twoWay ? 2 : 0, arbitrary: part.map(inverse) },
  );
}

/** Random lists of `[source, label, target]`, duplicates included. */
export function edgeLists({ labels = LABELS, nodes = 6, most = 14 } = {}) {
  const node = fc.integer({ min: 1, max: nodes }).map(String);
  return fc.array(fc.tuple(node, fc.constantFrom(...labels), node), {
    maxLength: most,
    size: 'max',
  });
}

/** Random sound views named v1, v2, …. */
export function viewLists({ most = 3, ...options } = {}) {
  return fc
    .array(paths({ depth: 2, ...options }), { minLength: 1, maxLength: most })
    .map((list) =>
      list.map((path, index) => ({ name: `v${index + 1}`, path, assumption: 'sound' })),
    );
}

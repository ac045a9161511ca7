import fc from 'fast-check';
import { expect, test } from 'vitest';
import { GraphBuilder } from '../../src/graph/builder.js';
import { Heads } from '../../src/graph/names/heads.js';
import { NameList } from '../../src/graph/names/name-list.js';
import { NameTable } from '../../src/graph/names/names.js';
import { hashOf, pack } from '../../src/graph/names/packed-names.js';
import { fill, findLong, freeSlots } from '../../src/graph/names/slots.js';
import { markKnown, sharedTables } from '../../src/graph/scan/finder.js';

function packed(name: string): Int32Array {
  const words = new Int32Array(name.length);
  return words.subarray(0, pack(name, new Uint8Array(words.buffer)));
}

/** As a scan gives them. With `hash`, they all collide. */
function scanned(names: string[], hash?: number) {
  const all = names.map(packed);
  let end = 0;
  const entries = all.flatMap((words) => {
    end += words.length;
    return [hash ?? hashOf(words, 0, words.length), end - words.length, words.length];
  });
  const words = Int32Array.from(all.flatMap((one) => [...one]));
  return { entries: Int32Array.from(entries), words, ids: new Int32Array(names.length) };
}

test('the finder gives a name the number that a Map gives it, or none', () => {
  const head = fc.constantFrom('', 'http://a', 'http://b', 'http://example.org/entity/');
  const tail = fc.string({ unit: fc.constantFrom('0', '1', 'aaaa'), minLength: 1, maxLength: 5 });
  const names = fc.array(
    fc.tuple(head, tail).map((parts) => parts.join('')),
    { minLength: 50, maxLength: 300 },
  );
  let longFound = 0;
  fc.assert(
    fc.property(names, names, names, (early, late, asked) => {
      const graph = new GraphBuilder();
      for (const name of early) graph.nodes.intern(name);
      sharedTables(graph);
      for (const name of late) graph.nodes.intern(name);
      const ids = new Map([...new Set([...early, ...late])].map((name, id) => [name, id]));
      const scan = scanned(asked);
      markKnown(sharedTables(graph).nodes, 3, scan);
      for (const [at, name] of asked.entries()) {
        const isLeft = name.length > 12 && scan.ids[at] === -1;
        if (!isLeft) expect(scan.ids[at]).toBe(ids.get(name) ?? -1);
        if (!isLeft && name.length > 12) longFound++;
      }
    }),
    { numRuns: 40 },
  );
  expect(longFound).toBeGreaterThan(50);
});

test('the finder tells a look-alike from other names of the same hash', () => {
  const graph = new GraphBuilder();
  const known = scanned(['the-headaaaazzzz', 'the-headbbbbzzzz']);
  known.ids.fill(-1);
  graph.nodes.internAll(known, 0, 2);
  const others = ['the-headcccczzzz', 'our-headbbbbzzzz', 'the-headaaaabbbbzzzz'];
  const scan = scanned(['the-headbbbbzzzz', ...others], known.entries[3]);
  markKnown(sharedTables(graph).nodes, 0, scan);
  expect([...scan.ids]).toEqual([1, -1, -1, -1]);
});

test('long names that differ only at their ends are numbered as a Map numbers them', () => {
  const table = new NameTable();
  const ids = new Map<string, number>();
  const names = Array.from({ length: 6000 }, (_, at) => {
    const number = (at * 7919) % 4001;
    return `http://example.org/${'ab'[number % 2].repeat(number % 7)}${number ** (1 + (number % 3))}`;
  });
  for (const name of names) if (!ids.has(name)) ids.set(name, ids.size);
  const expected = names.map((name) => ids.get(name));
  expect(names.map((name) => table.intern(name))).toEqual(expected);
  const reopened = new NameTable(table.list);
  expect(names.map((name) => reopened.idOf(name))).toEqual(expected);
  expect(reopened.idOf('http://example.org/4002')).toBe(-1);
});

test('a look-alike is told from other names of the same hash', () => {
  const [list, slots, heads] = [new NameList(), freeSlots(16), new Heads()];
  const find = (name: string): number =>
    findLong(slots, list, heads, 1, packed(name), 0, packed(name).length);
  for (const name of ['the-headaaaazzzz', 'the-headbbbbzzzz']) {
    const free = ~find(name);
    list.append(packed(name), 0, 4);
    fill(slots, free, 1, list, list.size - 1, heads);
  }
  expect(find('the-headbbbbzzzz')).toBe(1);
  for (const other of ['the-headcccczzzz', 'our-headbbbbzzzz', 'the-headaaaabbbbzzzz']) {
    expect(find(other)).toBeLessThan(0);
  }
});

test('the hash gives back the last word of a name, which a look-alike does not keep', () => {
  const inverse = (odd: number): number => {
    let guess = odd;
    for (let step = 0; step < 4; step++) guess = Math.imul(guess, 2 - Math.imul(odd, guess));
    return guess;
  };
  const undo = (hash: number): number => {
    const mixed = Math.imul(hash ^ (hash >>> 16), inverse(0x85ebca6b));
    return Math.imul(mixed ^ (mixed >>> 15) ^ (mixed >>> 30), inverse(0x9e3779b1));
  };
  const stateOf = (last: number): number => undo(hashOf(Int32Array.of(7, 8, 9, last), 0, 4));
  for (const last of [1, -1, 2 ** 30, -(2 ** 31), 0x12345678]) {
    expect(stateOf(last) ^ stateOf(0)).toBe(last);
  }
});

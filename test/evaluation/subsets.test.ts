import { expect, test } from 'vitest';
import { between, randomStream } from '../../generators/random.js';
import { subsetConstruction } from '../../src/automata/determinize.js';
import { Budget } from '../../src/budget.js';
import { addBit, blankBitNfa, cellOf, successorsOf } from '../../src/kernel/bit-nfa.js';

const ACTIVE = 12;

/** Only a few states are ever reached, spread over the whole width of a set, the last among them. */
function randomNfa(stateCount, symbols = 3) {
  const random = randomStream(1, stateCount, 'nfa');
  const stateAt = (place) => Math.round((place * (stateCount - 1)) / (ACTIVE - 1));
  const nfa = blankBitNfa(stateCount, symbols, 'testing', new Budget());
  addBit(nfa.initial, 0);
  addBit(nfa.final, stateCount - 1);
  for (let place = 0; place < ACTIVE; place++) {
    const move = (symbol, to) => addBit(nfa.rows, stateAt(to), cellOf(nfa, stateAt(place), symbol));
    for (let symbol = 3; symbol < symbols; symbol++) if (place < 6) move(symbol, symbol % ACTIVE);
    move(0, (place + 1) % ACTIVE);
    move(1, place < 9 ? place : between(random, 0, ACTIVE - 1));
    move(2, between(random, 0, ACTIVE - 1));
    if (place % 6 === 0) move(2, between(random, 0, ACTIVE - 1));
  }
  return nfa;
}

function slowSubsets(nfa) {
  const subsets = [[0]];
  const numbers = new Map([['0', 0]]);
  const next = [];
  for (const subset of subsets) {
    for (let symbol = 0; symbol < nfa.symbolCount; symbol++) {
      const to = [...new Set(subset.flatMap((state) => successorsOf(nfa, state, symbol)))].sort();
      if (!numbers.has(`${to}`)) numbers.set(`${to}`, subsets.push(to) - 1);
      next.push(numbers.get(`${to}`));
    }
  }
  return { next, accepting: subsets.map((subset) => Number(subset.includes(nfa.stateCount - 1))) };
}

test.each([12, 64, 67, 128, 190])(
  'the subsets of an NFA with %i states, in their order',
  (size) => {
    const nfa = randomNfa(size);
    const { stateCount, next, accepting } = subsetConstruction(nfa, {}, 'testing', new Budget());
    const slow = slowSubsets(nfa);
    // The kernel changes its way after the first few hundred.
    expect(stateCount).toBeGreaterThan(1000);
    expect([next.join(), accepting.join()]).toEqual([slow.next.join(), slow.accepting.join()]);
  },
);

test.each([
  [64, 64],
  [100, 65],
  [200, 130],
])('%i states and %i symbols, which are looked up 64 at a time', (states, symbols) => {
  const nfa = randomNfa(states, symbols);
  const { next } = subsetConstruction(nfa, {}, 'testing', new Budget());
  expect(next.join()).toBe(slowSubsets(nfa).next.join());
});

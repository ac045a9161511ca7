import fc from 'fast-check';
import { expect, test } from 'vitest';
import { exponentialFamily } from '../../generators/exponential.js';
import { Alphabet } from '../../src/automata/alphabet.js';
import { compile } from '../../src/automata/compile.js';
import { trim } from '../../src/automata/dfa.js';
import { difference } from '../../src/automata/difference.js';
import { explore, minimalDfa } from '../../src/automata/lazy-dfa.js';
import { minimize } from '../../src/automata/minimize.js';
import { ShepherdsonTables } from '../../src/automata/shepherdson.js';
import { Budget } from '../../src/budget.js';
import { parsePath, parseViews } from '../../src/index.js';
import { statesForLength } from '../../src/limits/length-bound.js';
import { withinSteps } from '../../src/limits/search-budget.js';
import { needsStates } from '../../src/limits/state-bound.js';
import { repeat, sequence, union } from '../../src/paths/path.js';
import { budgetForA, budgetForC } from '../../src/rewriting/foresight.js';
import { rewritingProblem } from '../../src/rewriting/problem.js';
import { prunedRewritingDfa, rewritingDfa } from '../../src/rewriting/rewriting-dfa.js';
import { viewAutomaton } from '../../src/rewriting/view-automaton.js';
import { paths } from '../support/arbitraries.js';
import { runs } from '../support/property-runs.js';

const budget = new Budget();
const ANY = parsePath('a|b');

/** Near "the n-th step from the end is x". The other option often undoes the blow-up. */
function suspects(twoWay) {
  const small = paths({ labels: ['a', 'b'], depth: 1, twoWay });
  const steps = fc.oneof(fc.constant(ANY), fc.constant(ANY), small);
  const family = fc
    .tuple(steps, small, steps, fc.integer({ min: 1, max: 3 }))
    .map(([loop, mark, step, n]) =>
      sequence([repeat(loop, 0, Infinity), mark, repeat(step, n, n)]),
    );
  return fc.oneof(family, fc.tuple(family, fc.oneof(small, family)).map(union));
}

function tablesOf(nfa, twoWay) {
  const tables = new ShepherdsonTables(nfa, twoWay, 'testing', budget);
  return explore(tables, nfa.symbolCount, 'testing', budget);
}

test.each([
  ['a minimal DFA', false, (nfa) => [{ nfa }, minimalDfa(nfa, 'testing', budget)]],
  ['the subsets', false, (nfa) => [{ nfa, unminimized: true }, tablesOf(nfa, false)]],
  [
    'the words that satisfy a query',
    true,
    (nfa, _, twoWay) => [{ nfa, twoWay }, minimize(tablesOf(nfa, twoWay), budget)],
  ],
  [
    'the tables',
    true,
    (nfa, _, twoWay) => [{ nfa, twoWay, unminimized: true }, tablesOf(nfa, twoWay)],
  ],
  [
    'a difference',
    false,
    (nfa, other) => {
      const within = trim(minimalDfa(other, 'testing', budget), budget);
      return [{ nfa, within }, difference(within, nfa, 'testing', budget)];
    },
  ],
])('the bound on %s is never above the states that are built', (_, twoWay, build) => {
  const others = fc.oneof(fc.constant(parsePath('(a|b)*')), suspects(false));
  let proofs = 0;
  fc.assert(
    fc.property(suspects(twoWay), others, (path, other) => {
      const alphabet = new Alphabet([path, other]);
      const automata = [path, other].map((one) => compile(one, alphabet, budget));
      const [language, { stateCount }] = build(...automata, alphabet.twoWay);
      const proves = (bits) =>
        withinSteps(20_000, budget, (part) => needsStates(language, bits, part));
      const fitting = Math.floor(Math.log2(stateCount));
      expect(proves(fitting + 1)).not.toBe(true);
      if (proofs === 0 && fitting > 1 && proves(fitting)) proofs++;
    }),
    runs(12),
  );
  // The bound is tight for some, so one that claimed a bit more would be caught.
  expect(proofs).toBeGreaterThan(0);
});

test('the bound from the lengths of words is never above the minimal DFA, and can be tight', () => {
  const steps = paths({ labels: ['a', 'b'], depth: 2 });
  const empty = fc.constant(parsePath('[a & b]'));
  const part = fc.oneof(steps, steps, fc.tuple(steps, empty).map(sequence));
  const parts = fc.array(part, { minLength: 1, maxLength: 3 });
  const bound = (path) => statesForLength(path, new Alphabet([path]));
  fc.assert(
    fc.property(fc.oneof(parts.map(sequence), parts.map(union)), (path) => {
      const nfa = compile(path, new Alphabet([path]), budget);
      expect(bound(path)).toBeLessThanOrEqual(minimalDfa(nfa, 'testing', budget).stateCount);
    }),
    runs(50),
  );
  const texts = ['(a{9999}){200}/b*', '(a{0,9999}){200}', 'a{9999}/[a & b]'];
  expect(texts.map((text) => bound(parsePath(text)))).toEqual([1_999_801, 1_999_801, 1]);
});

/** Refuses nothing, and notes the most that it was asked for. */
class Meter extends Budget {
  most = 0;
  override checkMemory(_: string, bytes: number): void {
    this.most = Math.max(this.most, bytes);
  }
}

function partsOf(n) {
  const plain = { views: parseViews('x = a\ny = b'), query: parsePath(`(a|b)*/a/(a|b){${n}}`) };
  const [problem, family] = [plain, exponentialFamily(n)].map(({ query, views }) =>
    rewritingProblem(query, views, {}, budget),
  );
  const b = viewAutomaton(family, budget);
  return {
    A: [
      (within) => minimalDfa(problem.query, 'testing', within),
      (within) => budgetForA(problem.query, false, 0, within),
    ],
    B: [
      (within) => viewAutomaton(problem, within),
      (within) => budgetForA(problem.query, false, 2, within),
    ],
    C: [(within) => rewritingDfa(b, within), (within) => budgetForC(b, false, within)],
    'the minimal C': [
      (within) => minimize(prunedRewritingDfa(b, within), within),
      (within) => budgetForC(b, true, within),
    ],
  };
}

test.each(['A', 'B', 'C', 'the minimal C'])(
  'foresight lets %s through under the very bytes that it takes, and not under far fewer',
  (name) => {
    const [build, foresee] = partsOf(7)[name];
    const meter = new Meter();
    build(meter);
    const grow = (memoryBytes) => () =>
      foresee(new Meter({ memoryBytes })).checkMemory('testing', 2 ** 30);
    expect(grow(meter.most)).not.toThrow();
    expect(grow(1024)).toThrow(/with at least [\d,]+ states/);
  },
);

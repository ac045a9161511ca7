import { expect, test } from 'vitest';
import { exponentialFamily } from '../../generators/exponential.js';
import { minimize } from '../../src/automata/minimize.js';
import { Budget } from '../../src/budget.js';
import { rewritingProblem } from '../../src/rewriting/problem.js';
import { rewritingDfa } from '../../src/rewriting/rewriting-dfa.js';
import { viewAutomaton } from '../../src/rewriting/view-automaton.js';

function buildC(n, spent) {
  const { query, views } = exponentialFamily(n);
  const budget = new Budget();
  return rewritingDfa(
    viewAutomaton(rewritingProblem(query, views, {}, budget), budget),
    budget,
    spent,
  );
}

// 3 fits one slice, 13 grows by copying, and 16 grows in place.
const SIZES = [3, 13, 16];

test.each(SIZES.flatMap((n) => [undefined, ...SIZES].map((other) => [n, other])))(
  'C at n = %i is right in the memory of that at n = %s',
  (n, other) => {
    const spent = other && buildC(other);
    spent?.next.fill(-7);
    expect(minimize(buildC(n, spent), new Budget()).stateCount).toBe(2 ** n);
  },
);

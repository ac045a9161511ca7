import { trim } from '../../src/automata/dfa.js';
import type { Budget } from '../../src/budget.js';
import { LimitError } from '../../src/errors.js';
import { checkExactness } from '../../src/rewriting/exactness.js';
import type { Coverage } from './record.js';
import type { Results } from './step.js';

/** How much of a query its rewriting answers, or undefined if a limit keeps that from being known. */
export function coverageOf({ a, cMinimal }: Results, budget: Budget): Coverage | undefined {
  try {
    const live = trim(cMinimal.minimal, budget);
    if (checkExactness(a, live, a.views, budget).verdict === 'yes') return 'exact';
    // Any views rewrite the empty word of `a*`, which answers nothing from them.
    return live.symbols.length > 0 ? 'partial' : 'empty';
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

import type { Budget } from '../budget.js';
import { LimitError } from '../errors.js';
import { InnerBudget } from './inner-budget.js';

/** A budget that also counts steps, so that a search gives the same result on every machine. */
class SearchBudget extends InnerBudget {
  /** Thrown when its own steps are spent, which tells it from the searches around it. */
  readonly spent = Symbol('out of steps');
  #stepsLeft: number;

  constructor(steps: number, outer: Budget) {
    super(outer);
    this.#stepsLeft = steps;
  }

  override tick(task: string, steps = 1): void {
    this.#stepsLeft -= steps;
    if (this.#stepsLeft < 0) throw this.spent;
    super.tick(task, steps);
  }
}

/** The result of a search that may never end, or nothing if it takes more than `steps`. */
export function withinSteps<T>(
  steps: number,
  budget: Budget,
  search: (budget: Budget) => T,
): T | undefined {
  const limited = new SearchBudget(steps, budget);
  try {
    return search(limited);
  } catch (error) {
    if (error === limited.spent) return undefined;
    throw error;
  }
}

/** As `withinSteps`, for a shortcut that the work can do without: past the memory limit too, nothing. */
export function tryShortcut<T>(
  steps: number,
  budget: Budget,
  shortcut: (budget: Budget) => T,
): T | undefined {
  try {
    return withinSteps(steps, budget, shortcut);
  } catch (error) {
    if (error instanceof LimitError && error.limit === 'memory') return undefined;
    throw error;
  }
}

/** How many rounds of saturation, or how much room, to try in turn. Each try starts afresh. */
export function* roundCounts(): Generator<number, never> {
  for (let rounds = 1; ; rounds = Math.ceil(1.3 * rounds)) yield rounds;
}

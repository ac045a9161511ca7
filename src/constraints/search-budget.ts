import { Budget } from '../budget.js';

/** A budget that also counts steps, so that a search gives the same result on every machine. */
class SearchBudget extends Budget {
  /** Thrown when its own steps are spent, which tells it from the searches around it. */
  readonly spent = Symbol('out of steps');
  readonly #outer: Budget;
  #stepsLeft: number;

  constructor(steps: number, outer: Budget) {
    super({ memoryBytes: outer.memoryBytes });
    this.#outer = outer;
    this.#stepsLeft = steps;
  }

  override tick(task: string, steps = 1): void {
    this.#stepsLeft -= steps;
    if (this.#stepsLeft < 0) throw this.spent;
    this.#outer.tick(task, steps);
  }

  override checkTime(task: string): void {
    this.#outer.checkTime(task);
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

/** How many rounds of saturation to try, in turn. Each try starts afresh. */
export function* roundCounts(): Generator<number, never> {
  for (let rounds = 1; ; rounds = Math.ceil(1.3 * rounds)) yield rounds;
}

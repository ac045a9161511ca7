import { Budget } from '../budget.js';

/** A budget for a part of some work. What it is told, the budget of the whole is told too. */
export class InnerBudget extends Budget {
  readonly #outer: Budget;

  constructor(outer: Budget) {
    super({ memoryBytes: outer.memoryBytes, timeoutSeconds: Math.max(1e-3, outer.secondsLeft) });
    this.#outer = outer;
    this.peak = outer.peak;
  }

  override tick(task: string, steps = 1): void {
    this.#outer.tick(task, steps);
  }

  override checkTime(task: string): void {
    this.#outer.checkTime(task);
  }

  override checkMemory(task: string, bytes: number): void {
    this.#outer.checkMemory(task, bytes);
  }
}

import type { Budget } from '../budget.js';
import { InnerBudget } from './inner-budget.js';
import { tryShortcut } from './search-budget.js';
import { type Language, needsStates } from './state-bound.js';

/** A construction that stays below this is over before a proof would pay. */
const BYTES_BEFORE_PROVING = 2 ** 24;

const STEPS_TO_PROVE = 3_000_000;

/** A DFA that is about to be built, and the least that it will cost. */
export interface Outlook {
  readonly language: (budget: Budget) => Language;
  /** The work that cannot be done in fewer bytes. */
  readonly task: string;
  readonly bytesFor: (states: number) => number;
}

/**
 * The same budget, with foresight. Once the work has grown large, it tries to prove that every DFA
 * for the language is too large for the limit, and if so raises the error that was sure to come.
 */
export function foreseeing(outlook: Outlook, budget: Budget): Budget {
  return new ForeseeingBudget(outlook, budget);
}

/** What `minimize` asks for. */
export function bytesToMinimize(symbolCount: number): (states: number) => number {
  return (states) => states * (16 * symbolCount + 32);
}

class ForeseeingBudget extends InnerBudget {
  #outlook: Outlook | undefined;

  constructor(outlook: Outlook, outer: Budget) {
    super(outer);
    this.#outlook = outlook;
  }

  override checkMemory(task: string, bytes: number): void {
    super.checkMemory(task, bytes);
    const outlook = this.#outlook;
    if (!outlook || bytes < BYTES_BEFORE_PROVING) return;
    this.#outlook = undefined;
    let bits = 1;
    while (outlook.bytesFor(2 ** bits) <= Math.min(this.memoryBytes, 2 ** 32)) bits++;
    const proves = (budget: Budget): boolean => needsStates(outlook.language(budget), bits, budget);
    if (!tryShortcut(STEPS_TO_PROVE, this, proves)) return;
    const size = `with at least ${(2 ** bits).toLocaleString('en-US')} states`;
    throw this.memoryError(`${outlook.task}, ${size},`, outlook.bytesFor(2 ** bits));
  }
}

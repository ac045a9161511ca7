import type { Budget } from '../budget.js';
import { InnerBudget } from './inner-budget.js';
import { tryShortcut } from './search-budget.js';
import { type Language, needsStates } from './state-bound.js';

/** A construction that stays below this is over before a proof would pay. */
const BYTES_BEFORE_PROVING = 2 ** 24;

const STEPS_TO_PROVE = 3_000_000;

/** The least that a DFA of some size will cost. */
export interface Cost {
  /** The work that cannot be done in fewer bytes. */
  readonly task: string;
  readonly bytesFor: (states: number) => number;
}

/** A DFA that is about to be built. */
export interface Outlook extends Cost {
  readonly language: (budget: Budget) => Language;
}

/** Raises the error that is sure to come if a DFA has at least so many states. */
export function requireRoomFor(states: number, { task, bytesFor }: Cost, budget: Budget): void {
  if (fits(bytesFor(states), budget)) return;
  const size = `with at least ${states.toLocaleString('en-US')} states`;
  throw budget.memoryError(`${task}, ${size},`, bytesFor(states));
}

function fits(bytes: number, { memoryBytes }: Budget): boolean {
  return bytes <= Math.min(memoryBytes, 2 ** 32);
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
    while (fits(outlook.bytesFor(2 ** bits), this)) bits++;
    const proves = (budget: Budget): boolean => needsStates(outlook.language(budget), bits, budget);
    if (tryShortcut(STEPS_TO_PROVE, this, proves)) requireRoomFor(2 ** bits, outlook, this);
  }
}

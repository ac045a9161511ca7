import type { Budget } from '../../budget.js';

const TASK = 'writing the program for the solver';
/** A line is held here, in the joined text, and in the solver's thread. */
const BYTES_PER_LINE = 256;

/** The text of an answer-set program, which holds each line once and grows within a budget. */
export class ProgramText {
  readonly #lines = new Set<string>();
  readonly #budget: Budget;

  constructor(budget: Budget) {
    this.#budget = budget;
  }

  get text(): string {
    return [...this.#lines].join('\n');
  }

  /** Says whether the fact is new. */
  add(predicate: string, ...terms: (number | string)[]): boolean {
    return this.addLine(`${predicate}(${terms.join()}).`);
  }

  addLine(line: string): boolean {
    const before = this.#lines.size;
    this.#budget.checkMemory(TASK, BYTES_PER_LINE * this.#lines.add(line).size);
    this.#budget.tick(TASK);
    return this.#lines.size > before;
  }
}

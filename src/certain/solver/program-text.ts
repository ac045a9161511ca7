import type { Budget } from '../../budget.js';

const TASK = 'writing the program for the solver';
/** A line is held here, in the joined text, and in the solver's thread. */
const BYTES_PER_LINE = 256;

/** The text of an answer-set program, which grows within a budget. */
export class ProgramText {
  readonly #lines: string[] = [];
  readonly #budget: Budget;

  constructor(budget: Budget) {
    this.#budget = budget;
  }

  get text(): string {
    return this.#lines.join('\n');
  }

  add(predicate: string, ...terms: (number | string)[]): void {
    this.addLine(`${predicate}(${terms.join()}).`);
  }

  addLine(line: string): void {
    this.#budget.checkMemory(TASK, BYTES_PER_LINE * this.#lines.push(line));
    this.#budget.tick(TASK);
  }
}

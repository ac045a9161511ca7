import type { Question, TestSet } from '../../generators/test-set.js';
import type { Dfa } from '../../src/automata/dfa.js';
import type { Budget } from '../../src/budget.js';
import type { BitNfa } from '../../src/kernel/bit-nfa.js';
import type { RewritingProblem } from '../../src/rewriting/problem.js';
import type { Config } from '../config.js';
import type { Facts } from './record.js';
import type { StepName } from './step-names.js';

/** The results that later steps build on, by the step that gives each. */
export interface Results {
  readonly generate: TestSet;
  readonly a: RewritingProblem;
  readonly b: BitNfa;
  readonly c: Dfa;
  readonly cMinimal: { readonly minimal: Dfa };
}

/** What a step may read: of the results, only those that it `needs`. */
export interface Inputs extends Results {
  readonly config: Config;
  readonly set: number;
  readonly question: Question;
}

/** One timed part of a test set. */
export interface Step<Result = unknown> {
  readonly needs: readonly (keyof Results)[];
  /** A first run this long is the one sample. Only with 0 may the step return a promise. */
  readonly onceFromSeconds?: number;
  /** The timed work. It may write over the result of an `earlier` run, but never reads it. */
  run(inputs: Inputs, budget: Budget, earlier?: Result): Result | Promise<Result>;
  /** Sizes and work. Every sample must give the same ones. */
  counters(result: Result): Facts['counters'];
  /** Facts that take work to find. Called once, and not timed. */
  inspect?(result: Result, inputs: Inputs, budget: Budget): Partial<Facts>;
}

export type Steps = Readonly<Record<StepName, Step>>;

/** Infers a step's result type. */
export function step<Result>(definition: Step<Result>): Step<Result> {
  return definition;
}

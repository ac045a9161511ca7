import type { SetId } from '../measure/record.js';
import type { StepName } from '../measure/step-names.js';
import type { Verdict } from './statistics/all-sets.js';

export interface CompareOptions {
  /** A slowdown counts only past this share. Default: 0.1, for 10%. */
  readonly threshold?: number;
  /** Peak memory counts only if it grows by more than this share. Default: 0.25. */
  readonly memoryThreshold?: number;
  /** False compares only what has no noise: digests, counters, statuses and the kernel's memory. */
  readonly times?: boolean;
}

export interface SlowSet extends SetId {
  /** As people read it, such as `set 7`. */
  readonly name: string;
  readonly ratio: number;
}

/** How the time of one step or method changed. */
export interface TimeComparison {
  /** The sets that finished it in both runs. */
  readonly sets: number;
  /** New time over base time: the trimmed geometric mean over those sets, with drift taken out. */
  readonly ratio: number;
  /** Of the ratio, with the bias of whole runs allowed for. Null for a single set. */
  readonly interval: readonly [low: number, high: number] | null;
  /** `inconclusive`: the data show neither a slowdown nor that there is none. */
  readonly verdict: Verdict;
  /** Present where the verdict rests on a few sets, and not on the ratio. Slowest first. */
  readonly slowSets?: readonly SlowSet[];
}

export interface StepComparison extends TimeComparison {
  readonly step: StepName;
}

export interface MethodComparison extends TimeComparison {
  readonly method: string;
}

export interface Comparison {
  /** True if any step or method is a regression, or there is any failure. */
  readonly regressed: boolean;
  /** The commits or versions that were measured. */
  readonly base: string;
  readonly new: string;
  /** The sets that both runs hold. */
  readonly sets: number;
  readonly threshold: number;
  /** The calibration workload's new time over its base time. Null if times are not compared. */
  readonly drift: number | null;
  readonly steps: readonly StepComparison[];
  /** Changed answers, counters and memory that grew, and steps that are gone or no longer finish. */
  readonly failures: readonly string[];
  /** Other changes that have no noise. */
  readonly notes: readonly string[];
  /** Reasons to trust the result less. */
  readonly warnings: readonly string[];
}

/** What `compareRuns` gives. */
export interface DetailedComparison extends Comparison {
  readonly verdict: 'regression' | 'inconclusive' | 'no regression';
  readonly methods: readonly MethodComparison[];
  /** Each thing that the data cannot decide, with what would decide it. */
  readonly undecided: readonly string[];
  readonly memoryThreshold: number;
  /** How many times a set was measured on each side, at most. */
  readonly rounds: number;
  /** How busy the machine was: 1 if quiet, 2 with two processes to a core. Null without times. */
  readonly load: { readonly base: number; readonly new: number } | null;
}

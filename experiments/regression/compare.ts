import { InputError } from '../../src/errors.js';
import { keyOf } from '../measure/record.js';
import { STEP_NAMES } from '../measure/step-names.js';
import { jobsOf } from '../plan.js';
import { describeRevision, machineDifferences } from '../store/environment.js';
import { planDifferences, refuseDifferences } from '../store/format.js';
import type { Run } from '../store/read-run.js';
import { compareFacts } from './facts.js';
import { calibrationOf, compareTimes, type RecordPair, type StepComparison } from './times.js';

export const DEFAULT_THRESHOLD = 0.1;

export interface CompareOptions {
  /** A slowdown counts only past this share. Default: 0.1, for 10%. */
  readonly threshold?: number;
  /** False compares only what has no noise: digests, counters and statuses. */
  readonly times?: boolean;
}

export interface Comparison {
  /** True if any step is a regression, or there is any failure. */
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
  /** Changed answers, counters that grew, and steps that no longer finish. */
  readonly failures: readonly string[];
  /** Other changes that have no noise. */
  readonly notes: readonly string[];
  /** Reasons to trust the result less. */
  readonly warnings: readonly string[];
}

/** Pairs the sets of two runs of one config, and judges each step. */
export function compareRuns(base: Run, next: Run, options: CompareOptions = {}): Comparison {
  const { threshold = DEFAULT_THRESHOLD, times = true } = options;
  if (!(threshold >= 0)) throw new InputError(`the threshold must be 0 or more, not ${threshold}`);
  const sides: [string, string] = [`in ${base.folder}`, `in ${next.folder}`];
  refuseDifferences(
    'the runs have different settings, so they cannot be compared:',
    planDifferences(base.manifest, next.manifest, sides),
  );
  const pairs = pairsOf(base, next);
  const steps = times
    ? STEP_NAMES.flatMap((step) => compareTimes(pairs, step, threshold) ?? [])
    : [];
  const { failures, notes } = compareFacts(base.manifest, pairs);
  const total = jobsOf(base.manifest).length;
  const machines = times ? machineDifferences(base.manifest, next.manifest, sides) : [];
  const mixed = [base, next].filter(
    ({ manifest }) => times && manifest.otherEnvironments.length > 0,
  );
  return {
    regressed: failures.length > 0 || steps.some(({ verdict }) => verdict === 'regression'),
    base: describeRevision(base.manifest),
    new: describeRevision(next.manifest),
    sets: pairs.length,
    threshold,
    drift: steps.length > 0 ? calibrationOf(next.records) / calibrationOf(base.records) : null,
    steps,
    failures,
    notes,
    warnings: [
      ...machines.map((line) => `the machines differ: ${line}`),
      ...mixed.map(({ folder }) => `${folder} mixes times from several setups`),
      ...(pairs.length < total ? [`only ${pairs.length} of ${total} sets are in both runs`] : []),
    ],
  };
}

function pairsOf(base: Run, next: Run): RecordPair[] {
  const twins = new Map(next.records.map((record) => [keyOf(record), record]));
  const pairs = base.records.flatMap((record): RecordPair[] => {
    const twin = twins.get(keyOf(record));
    return twin ? [[record, twin]] : [];
  });
  if (pairs.length === 0) {
    throw new InputError(`no set is finished in both ${base.folder} and ${next.folder}`);
  }
  return pairs;
}

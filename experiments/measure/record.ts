import { median } from 'simple-statistics';
import type { Pair } from '../../src/evaluation/answers.js';
import { STEP_NAMES, STEP_TITLES, type StepName, TWINS } from './step-names.js';

export const FAILURES = ['timeout', 'out-of-memory', 'too-large', 'crashed', 'skipped'] as const;

/** What a step found. None of it depends on the machine. */
export interface Facts {
  readonly counters: Readonly<Record<string, number>>;
  /** Of the step's result. Steps that reach one result by different methods share it. */
  readonly digest?: string;
  /** Set if the result breaks a rule that must hold. */
  readonly violation?: string;
}

export interface StepSuccess extends Facts {
  readonly status: 'ok';
  /** Seconds. */
  readonly samples: readonly number[];
  /** Seconds for a fixed workload, timed once before each sample. */
  readonly calibration: readonly number[];
  /** Which workload that was. The default is 1. */
  readonly calibrationVersion?: number;
  readonly peakKernelBytes: number;
}

export interface StepFailure {
  /** `skipped`: a step that this one needs has failed. `crashed`: its worker died. */
  readonly status: (typeof FAILURES)[number];
  readonly message: string;
  readonly peakKernelBytes?: number;
}

export type StepResult = StepSuccess | StepFailure;

export const METHOD_FAILURES = [
  'wrong',
  'timeout',
  'out-of-memory',
  'crashed',
  'unsupported',
] as const;

interface MethodCosts {
  readonly name: string;
  /** What loading the set's graph took. Every set that shares the loading repeats it. */
  readonly loadSeconds?: number;
  /** The most resident memory that its processes held on this set, the loaded graph included. */
  readonly peakBytes?: number;
}

export interface MethodSuccess extends MethodCosts {
  readonly status: 'ok';
  readonly samples: readonly number[];
  readonly calibration: readonly number[];
  readonly calibrationVersion?: number;
  /** `answers` is the number of distinct pairs. Our methods add their work. */
  readonly counters: Facts['counters'];
  /** Of the pairs. A method that gave only their number has none. */
  readonly digest?: string;
  /** Set if none of our methods finished, so that there was nothing to check the answer against. */
  readonly unchecked?: true;
}

export interface MethodFailure extends MethodCosts {
  readonly status: (typeof METHOD_FAILURES)[number];
  readonly message: string;
  /** The end of what it printed on standard error. */
  readonly stderr?: string;
  /** Of a wrong answer: its size and digest, a pair that it lacks, and one that it should not have. */
  readonly answers?: number;
  readonly digest?: string;
  readonly missing?: Pair;
  readonly extra?: Pair;
}

export type MethodResult = MethodSuccess | MethodFailure;

/** What a set asks. A set of the paper's steps alone does not store it. */
export interface SetDescription {
  /** The name that the query's line gives it. */
  readonly name?: string;
  /** The expression, cut short if it is very long. */
  readonly query?: string;
  readonly from?: string;
  readonly to?: string;
  /** Only the pairs (x, x) count. */
  readonly sameEnds?: true;
}

/** How much of a query its views answer. `empty`: no word of the rewriting uses a view. */
export const COVERAGES = ['exact', 'partial', 'empty'] as const;
export type Coverage = (typeof COVERAGES)[number];

/** A line of records.jsonl: one finished test set. A step that the config leaves out is absent. */
export interface SetRecord extends SetDescription {
  /** Its place among a sweep's points, from 0. Always 0 outside a sweep. */
  readonly point: number;
  readonly set: number;
  readonly steps: Readonly<Partial<Record<StepName, StepResult>>>;
  /** In the order of the config. Absent if the config has no methods or the set has no graph. */
  readonly methods?: readonly MethodResult[];
  /** Absent with the paper's steps, without views, and where a limit kept it from being known. */
  readonly rewriting?: Coverage;
}

export type SetId = Pick<SetRecord, 'point' | 'set'>;

export function keyOf({ point, set }: SetId): string {
  return `${point}/${set}`;
}

export function success(record: SetRecord, step: StepName): StepSuccess | undefined {
  const result = record.steps[step];
  return result?.status === 'ok' ? result : undefined;
}

/** The median sample. A step that failed has no time. */
export function secondsOf(record: SetRecord, step: StepName): number | undefined {
  const samples = success(record, step)?.samples;
  return samples && median([...samples]);
}

export function counterOf(record: SetRecord, step: StepName, name: string): number | undefined {
  return success(record, step)?.counters[name];
}

export function methodResult(record: SetRecord, name: string): MethodResult | undefined {
  return record.methods?.find((result) => result.name === name);
}

/** A line for each wrong answer, and each way in which the steps of a set contradict each other. */
export function disagreementsIn(record: SetRecord): string[] {
  const lines = STEP_NAMES.flatMap((step) => success(record, step)?.violation ?? []);
  for (const twins of TWINS) {
    const [first, ...others] = twins.filter((step) => success(record, step));
    for (const other of others) {
      if (success(record, first)?.digest === success(record, other)?.digest) continue;
      lines.push(`"${STEP_TITLES[first]}" and "${STEP_TITLES[other]}" give different results`);
    }
  }
  return [...lines, ...wrongAnswersIn(record)];
}

function wrongAnswersIn({ methods = [] }: SetRecord): string[] {
  const lines = methods.flatMap((result) =>
    result.status === 'wrong' ? [`${result.name} is wrong: ${result.message}`] : [],
  );
  const [first, ...others] = methods.flatMap((one) =>
    one.status === 'ok' && one.unchecked ? [one] : [],
  );
  for (const { name, counters, digest } of others) {
    const samePairs = !digest || !first.digest || digest === first.digest;
    if (samePairs && counters.answers === first.counters.answers) continue;
    lines.push(`${first.name} and ${name} give different answers, and none of ours finished`);
  }
  return lines;
}

/** How a step failed, if it did so by itself and not for lack of another. */
export function failureOf(record: SetRecord, step: StepName): StepFailure | undefined {
  const result = record.steps[step];
  return result?.status === 'ok' || result?.status === 'skipped' ? undefined : result;
}

/** A line for each such step, and for each method that gave no answer. */
export function failuresIn(record: SetRecord): string[] {
  const steps = STEP_NAMES.flatMap((step) => {
    const failure = failureOf(record, step);
    return failure ? [`${STEP_TITLES[step]}: ${failure.status} (${failure.message})`] : [];
  });
  const methods = (record.methods ?? []).flatMap((result) =>
    result.status === 'ok' || result.status === 'wrong'
      ? []
      : [`${result.name}: ${result.status} (${result.message})`],
  );
  return [...steps, ...methods];
}

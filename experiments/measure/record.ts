import { median } from 'simple-statistics';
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
  readonly peakKernelBytes: number;
}

export interface StepFailure {
  /** `skipped`: a step that this one needs has failed. `crashed`: its worker died. */
  readonly status: (typeof FAILURES)[number];
  readonly message: string;
  readonly peakKernelBytes?: number;
}

export type StepResult = StepSuccess | StepFailure;

/** A line of records.jsonl: one finished test set. A step that the config leaves out is absent. */
export interface SetRecord {
  /** Its place among a sweep's points, from 0. Always 0 outside a sweep. */
  readonly point: number;
  readonly set: number;
  readonly steps: Readonly<Partial<Record<StepName, StepResult>>>;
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

/** A line for each way in which the steps of a set contradict each other. */
export function disagreementsIn(record: SetRecord): string[] {
  const lines = STEP_NAMES.flatMap((step) => success(record, step)?.violation ?? []);
  for (const twins of TWINS) {
    const [first, ...others] = twins.filter((step) => success(record, step));
    for (const other of others) {
      if (success(record, first)?.digest === success(record, other)?.digest) continue;
      lines.push(`"${STEP_TITLES[first]}" and "${STEP_TITLES[other]}" give different results`);
    }
  }
  return lines;
}

/** How a step failed, if it did so by itself and not for lack of another. */
export function failureOf(record: SetRecord, step: StepName): StepFailure | undefined {
  const result = record.steps[step];
  return result?.status === 'ok' || result?.status === 'skipped' ? undefined : result;
}

/** A line for each such step. */
export function failuresIn(record: SetRecord): string[] {
  return STEP_NAMES.flatMap((step) => {
    const failure = failureOf(record, step);
    return failure ? [`${STEP_TITLES[step]}: ${failure.status} (${failure.message})`] : [];
  });
}

import { median } from 'simple-statistics';

export const OPTIONAL_STEPS = [
  'bByPairs',
  'c',
  'cMinimal',
  'evalC',
  'evalB',
  'auto',
  'certain',
] as const;

/** The steps of a test set, in the order in which they run. steps.ts says what each does. */
export const STEP_NAMES = ['generate', 'a', 'b', ...OPTIONAL_STEPS] as const;
export type StepName = (typeof STEP_NAMES)[number];

export const STEP_TITLES: Readonly<Record<StepName, string>> = {
  generate: 'generate the set',
  a: 'build A',
  b: 'build B',
  bByPairs: 'build B pair by pair',
  c: 'build C',
  cMinimal: 'build the minimal C',
  evalC: 'evaluate C',
  evalB: 'evaluate B',
  auto: 'evaluate by auto',
  certain: 'certain answers',
};

/** The harness setting that caps one run of a step. */
export function timeLimitOf(
  step: StepName,
): `${'timeout' | 'baselineTimeout' | 'otherTimeout'}Seconds` {
  if (step === 'c' || step === 'cMinimal') return 'timeoutSeconds';
  return step === 'bByPairs' ? 'baselineTimeoutSeconds' : 'otherTimeoutSeconds';
}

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

/** The steps whose digest names nodes, and so must not change from one commit to the next. */
export const DIGESTS_OF_PAIRS: readonly StepName[] = ['generate', 'evalC', 'evalB', 'auto'];

/** Steps that must reach the same result. */
const TWINS: readonly (readonly StepName[])[] = [
  ['b', 'bByPairs'],
  ['evalC', 'evalB', 'auto'],
];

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

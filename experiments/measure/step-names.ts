export const OPTIONAL_STEPS = [
  'bByPairs',
  'bByProducts',
  'bBySharedProduct',
  'c',
  'cMinimal',
  'evalC',
  'evalTrimmedC',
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
  bByProducts: 'build B from a product a pair',
  bBySharedProduct: 'build B from a product a view',
  c: 'build C',
  cMinimal: 'build the minimal C',
  evalC: 'evaluate C',
  evalTrimmedC: 'evaluate the trimmed C',
  evalB: 'evaluate B',
  auto: 'evaluate by auto',
  certain: 'certain answers',
};

const B_BASELINES: readonly StepName[] = ['bByPairs', 'bByProducts', 'bBySharedProduct'];

/** Steps that are variants of others, and are left out with them. */
const SKIPPED_WITH: Readonly<Partial<Record<StepName, readonly StepName[]>>> = {
  bByProducts: ['bByPairs'],
  bBySharedProduct: ['bByPairs'],
  evalTrimmedC: ['evalC', 'cMinimal'],
};

/** The steps that a config's `skip` leaves in, in order. */
export function stepsWithout(skip: readonly StepName[]): StepName[] {
  return STEP_NAMES.filter(
    (step) => ![step, ...(SKIPPED_WITH[step] ?? [])].some((name) => skip.includes(name)),
  );
}

/** The harness setting that caps one run of a step. */
export function timeLimitOf(
  step: StepName,
): `${'timeout' | 'baselineTimeout' | 'otherTimeout'}Seconds` {
  if (step === 'c' || step === 'cMinimal') return 'timeoutSeconds';
  return B_BASELINES.includes(step) ? 'baselineTimeoutSeconds' : 'otherTimeoutSeconds';
}

/** The steps that find the rewriting's answers. */
export const ANSWERING_STEPS: readonly StepName[] = ['evalC', 'evalTrimmedC', 'evalB', 'auto'];

/** The steps whose digest names nodes, and so must not change from one commit to the next. */
export const DIGESTS_OF_PAIRS: readonly StepName[] = ['generate', ...ANSWERING_STEPS, 'certain'];

/** Steps that must reach the same result. */
export const TWINS: readonly (readonly StepName[])[] = [['b', ...B_BASELINES], ANSWERING_STEPS];

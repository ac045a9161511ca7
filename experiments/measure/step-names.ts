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

/** The steps whose digest names nodes, and so must not change from one commit to the next. */
export const DIGESTS_OF_PAIRS: readonly StepName[] = ['generate', 'evalC', 'evalB', 'auto'];

/** Steps that must reach the same result. */
export const TWINS: readonly (readonly StepName[])[] = [
  ['b', 'bByPairs'],
  ['evalC', 'evalB', 'auto'],
];

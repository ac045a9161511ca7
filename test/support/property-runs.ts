/** `npm run test:all` searches ten times as far as `npm test`. PROPERTY_SCALE sets any factor. */
const SCALE =
  process.env.PROPERTY_SCALE ?? (process.env.npm_lifecycle_event === 'test:all' ? 10 : 1);

/** The settings of a property that `npm test` runs this many times. */
export function runs(numRuns: number): { numRuns: number } {
  return { numRuns: Math.ceil(numRuns * Number(SCALE)) };
}

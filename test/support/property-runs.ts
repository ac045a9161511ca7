/** The runs of a property. Set PROPERTY_SCALE to multiply them, for a deeper search. */
export function runs(numRuns: number): { numRuns: number } {
  return { numRuns: Math.ceil(numRuns * Number(process.env.PROPERTY_SCALE ?? 1)) };
}

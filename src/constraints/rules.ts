/** `left` may be rewritten to `right` anywhere in a word. */
export interface Rule {
  readonly left: readonly number[];
  readonly right: readonly number[];
}

/** The rules by the first symbol of one of their sides. */
export function rulesByStart<R extends Rule>(
  rules: readonly R[],
  side: 'left' | 'right',
): Map<number, R[]> {
  const starting = new Map<number, R[]>();
  for (const rule of rules) {
    if (!starting.get(rule[side][0])?.push(rule)) starting.set(rule[side][0], [rule]);
  }
  return starting;
}

/**
 * Looks for a right side that can start inside a left side, past its first label. Without one,
 * saturation ends (see ancestors.ts). Prefix-overlapping sets (Definition 2) have none, nor have
 * label hierarchies. The paper also bars a left side from starting inside a right side, which
 * matters for descendants only.
 */
export function findOverlap<R extends Rule>(rules: readonly R[]): [outer: R, inner: R] | undefined {
  const starting = rulesByStart(rules, 'right');
  for (const outer of rules) {
    const { left } = outer;
    for (let offset = 1; offset < left.length; offset++) {
      const fits = ({ right }: Rule): boolean =>
        right.every((symbol, at) => symbol === (left[offset + at] ?? symbol));
      const inner = starting.get(left[offset])?.find(fits);
      if (inner) return [outer, inner];
    }
  }
  return undefined;
}

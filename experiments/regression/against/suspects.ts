import { keyOf } from '../../measure/record.js';
import { compareRounds } from '../compare.js';
import type { CompareOptions, DetailedComparison } from '../comparison.js';
import { timesOf } from '../comparison-text.js';
import { type Rounds, setsOf } from '../rounds.js';

/** What another round should look at. */
export interface Suspects {
  readonly titles: readonly string[];
  /** By `keyOf`. Absent if every set is needed. */
  readonly sets?: ReadonlySet<string>;
}

interface Suspect {
  readonly title: string;
  /** What it is suspected of. The same charge in two rounds running is settled. */
  readonly charge?: string;
  readonly sets?: readonly string[];
}

/**
 * Whatever noise could have caused and is not settled yet: each inconclusive time, and each alarm
 * that the rounds before the last did not raise too. Undefined if there is nothing of the kind.
 */
export function suspectsOf(
  base: Rounds,
  next: Rounds,
  options: CompareOptions,
): Suspects | undefined {
  const earlier = base.length > 1 ? listed(base.slice(0, -1), next.slice(0, -1), options) : [];
  const open = listed(base, next, options).filter(
    ({ title, charge }) =>
      !charge || !earlier.some((other) => other.title === title && other.charge === charge),
  );
  if (open.length === 0) return undefined;
  return {
    titles: [...new Set(open.map(({ title }) => title))],
    sets: open.every(({ sets }) => sets)
      ? new Set(open.flatMap(({ sets = [] }) => sets))
      : undefined,
  };
}

function listed(base: Rounds, next: Rounds, options: CompareOptions): Suspect[] {
  const comparison = compareRounds(base, next, options);
  const exact = compareRounds(base, next, { ...options, times: false });
  const grewInMemory = comparison.failures.length > exact.failures.length;
  return [
    ...slowerIn(comparison),
    ...(grewInMemory ? [{ title: 'peak memory', charge: 'growth' }] : []),
    ...newTimeouts(base, next),
  ];
}

function slowerIn(comparison: DetailedComparison): Suspect[] {
  return timesOf(comparison).flatMap(({ title, verdict, slowSets }): Suspect[] => {
    const sets = slowSets?.map(keyOf);
    if (verdict === 'regression')
      return [{ title, sets, charge: sets?.toSorted().join() ?? 'all' }];
    return verdict === 'inconclusive' ? [{ title, sets }] : [];
  });
}

function newTimeouts(base: Rounds, next: Rounds): Suspect[] {
  const before = setsOf(base);
  return [...setsOf(next)].flatMap(([key, { cells }]) =>
    [...cells].flatMap(([id, { results, timing }]) =>
      !timing && results[0].status === 'timeout' && before.get(key)?.cells.get(id)?.timing
        ? [{ title: results[0].title, sets: [key], charge: `a timeout in ${key}` }]
        : [],
    ),
  );
}

import type { Budget } from '../../budget.js';
import { LimitError } from '../../errors.js';

const TASK = 'looking for views to suggest';

/** There can be exponentially many minimal sets. */
const MOST_SETS = 2000;

/**
 * Every minimal set of items that is enough, where more is never worse, by dualising and advancing
 * (Gunopulos, Khardon, Mannila and Toivonen). A set that is enough meets the complement of each
 * maximal set that is not. So the minimal sets that meet the complements known so far are tried, and
 * one that fails is grown into the next maximal set.
 */
export function minimalSets<Item>(
  items: readonly Item[],
  isEnough: (items: readonly Item[]) => boolean,
  budget: Budget,
): Item[][] {
  const singles = items.map((_, index) => 1n << BigInt(index));
  const all = (1n << BigInt(items.length)) - 1n;
  const itemsOf = (set: bigint): Item[] => items.filter((_, index) => set & singles[index]);
  const holds = (set: bigint): boolean => isEnough(itemsOf(set));
  if (!holds(all)) return [];

  /** Adds all of `spare` that can be added with the set still failing, by halves. */
  function grow(failing: bigint, spare: readonly bigint[]): bigint {
    const whole = spare.reduce((set, single) => set | single, failing);
    if (whole === failing || !holds(whole)) return whole;
    if (spare.length === 1) return failing;
    const half = spare.length >> 1;
    return grow(grow(failing, spare.slice(0, half)), spare.slice(half));
  }

  // Most items of a long query are needed in every set. Finding them so saves growing for each.
  const needed = singles.reduce((set, single) => (holds(all ^ single) ? set : set | single), 0n);
  const enough = new Set<bigint>();
  let sets = [needed];
  for (;;) {
    const failing = sets.find((set) => !enough.has(set) && !(holds(set) && enough.add(set)));
    if (failing === undefined) return sets.map(itemsOf);
    const outside = (set: bigint): bigint[] => singles.filter((single) => !(set & single));
    sets = alsoMeeting(sets, outside(grow(failing, outside(failing))), budget);
  }
}

/** Berge's step: the minimal sets that hold one of `sets` and one of `singles`. */
function alsoMeeting(sets: readonly bigint[], singles: bigint[], budget: Budget): bigint[] {
  const any = singles.reduce((set, single) => set | single, 0n);
  const kept = sets.filter((set) => set & any);
  const result = [...kept];
  for (const set of sets.filter((one) => !(one & any))) {
    for (const single of singles) {
      const grown = set | single;
      budget.tick(TASK, kept.length);
      if (kept.some((smaller) => (smaller & grown) === smaller)) continue;
      if (result.push(grown) > MOST_SETS) {
        throw new LimitError('size', `${TASK} passed the fixed limit of 2,000 sets of views`);
      }
    }
  }
  return result;
}

// The subset construction, in slices that the host collects: subsets are expanded in the order
// in which they were numbered, so the table of subsets is also the queue.

import { groupMembers, stepAll, subsetAccepts, symbolCount } from './subset-step';
import { subsetCount } from './subset-table';

/** From here on, grouping the members costs little beside the work that has been done. */
const MANY_SUBSETS: u32 = 512;

/**
 * Expands up to `most` subsets from number `first` on, writing their transitions to `next` and a
 * byte each to `accepting`. Returns how many it expanded.
 */
export function expandSubsets(first: u32, most: u32, next: usize, accepting: usize): u32 {
  let done: u32 = 0;
  for (; done < most && first + done < subsetCount(); done++) {
    if (first + done === MANY_SUBSETS) groupMembers();
    stepAll(first + done, next + ((<usize>(done * symbolCount)) << 2));
    store<u8>(accepting + done, u8(subsetAccepts(first + done)));
  }
  return done;
}

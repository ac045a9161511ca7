// The subset construction, in slices that the host collects: subsets are expanded in the order
// in which they were numbered, so the table of subsets is also the queue.

import { stepAll, subsetAccepts, symbolCount } from './subset-step';
import { subsetCount } from './subset-table';

/**
 * Expands up to `most` subsets from number `first` on, writing their transitions to `next` and a
 * byte each to `accepting`. Returns how many it expanded.
 */
export function expandSubsets(first: u32, most: u32, next: usize, accepting: usize): u32 {
  let done: u32 = 0;
  for (; done < most && first + done < subsetCount(); done++) {
    stepAll(first + done, next + ((<usize>(done * symbolCount)) << 2));
    store<u8>(accepting + done, u8(subsetAccepts(first + done)));
  }
  return done;
}

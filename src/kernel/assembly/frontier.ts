// Puts the entries that a walk is about to expand in the order of their graph nodes, roughly. In a
// large graph their rows are then read in one sweep, where each would have waited for memory.

import { nodeCount } from './adjacency';
import { allocate, allocateWords, at, put } from './arena';

const GROUP_BITS: u32 = 11;
const GROUPS: u32 = 1 << GROUP_BITS;
/** Fewer entries than this lie too far apart for their order to help. */
const FEWEST_ORDERED: u32 = 1 << 14;
export const MOST_ORDERED: u32 = 1 << 18;

let places: usize = 0;
let spare: usize = 0;

export function resetFrontier(): void {
  spare = 0;
}

/** An entry is two words, of which the second is its node. */
export function orderByNode(entries: usize, count: u32): void {
  if (count < FEWEST_ORDERED) return;
  if (spare === 0) {
    places = allocateWords(GROUPS);
    spare = allocate((<u64>MOST_ORDERED) << 3);
  }
  const shift = 32 - clz(nodeCount >> GROUP_BITS);
  const bytes = (<usize>count) << 3;
  memory.fill(places, 0, GROUPS << 2);
  for (let entry = entries; entry < entries + bytes; entry += 8) {
    const group = load<u32>(entry, 4) >> shift;
    put(places, group, at(places, group) + 8);
  }
  for (let group: u32 = 0, start = <u32>spare; group < GROUPS; group++) {
    const size = at(places, group);
    put(places, group, start);
    start += size;
  }
  for (let entry = entries; entry < entries + bytes; entry += 8) {
    const group = load<u32>(entry, 4) >> shift;
    store<u64>(at(places, group), load<u64>(entry));
    put(places, group, at(places, group) + 8);
  }
  memory.copy(entries, spare, bytes);
}

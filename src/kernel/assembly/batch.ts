// Answers on their way to the host. `groups` has three words for each source: its graph node, and
// where its targets start and end in `batchTargets`.

import { List, NO_LIST } from './list';

let groups = NO_LIST;
export let batchTargets = NO_LIST;

export function resetBatch(): void {
  groups = List.create(3 << 12);
  batchTargets = List.create(1 << 15);
}

export function emptyBatch(): void {
  groups.length = 0;
  batchTargets.length = 0;
}

export function addGroup(source: u32, start: u32, end: u32): void {
  if (start === end) return;
  const group = groups.extend(3);
  store<u32>(group, source);
  store<u32>(group, start, 4);
  store<u32>(group, end, 8);
}

export function batchGroupData(): usize {
  return groups.data;
}

export function batchGroupLength(): u32 {
  return groups.length;
}

export function batchTargetData(): usize {
  return batchTargets.data;
}

export function batchTargetLength(): u32 {
  return batchTargets.length;
}

// A run's memory: a bump allocator over the free end of a heap (see ../heap.ts).
//
// Nothing is freed during a run, so a list that grows leaves its old storage behind. That storage
// counts against the budget, because it really is held. Instances share their heap's memory, so
// the kernel keeps no static data: all its state is in globals, or in the arena.

/** Throws a LimitError in the host, which unwinds the kernel. */
declare function outOfMemory(): void;

const ADDRESS_LIMIT: u64 = ((<u64>1) << 32) - (1 << 16);
const CACHE_LINE: u64 = 64;

export const NONE: u32 = 0xffffffff;
/** Steps between returns to the host, which checks the clock. */
export const SLICE: u32 = 1 << 16;

let top: u64 = 0;
export let used: u64 = 0;
export let budget: u64 = 0;

export function beginRun(start: f64, budgetBytes: f64): void {
  top = <u64>start;
  used = 0;
  budget = <u64>min(<f64>ADDRESS_LIMIT, budgetBytes);
}

/** Goes on allocating from `start`, past what others took while this run waited. */
export function resumeAt(start: f64): void {
  top = <u64>start;
}

export function arenaTop(): f64 {
  return <f64>top;
}

export function usedBytes(): f64 {
  return <f64>used;
}

/** Uninitialised storage, aligned to a cache line. */
export function allocate(bytes: u64): usize {
  const start = top;
  const size = (bytes + CACHE_LINE - 1) & ~(CACHE_LINE - 1);
  const end = start + size;
  if (used + size > budget || end > ADDRESS_LIMIT) outOfMemory();
  const missingPages = <i32>((end + 0xffff) >> 16) - memory.size();
  if (missingPages > 0) {
    // Each growth costs the host a new buffer object, so ask for more than is needed.
    const generous = max(missingPages, memory.size() >> 1);
    if (memory.grow(generous) < 0 && memory.grow(missingPages) < 0) outOfMemory();
  }
  top = end;
  used += size;
  return <usize>start;
}

export function allocateZeroed(bytes: u64): usize {
  const start = allocate(bytes);
  memory.fill(start, 0, <usize>bytes);
  return start;
}

export function allocateForHost(bytes: f64): usize {
  return allocate(<u64>bytes);
}

/** Element `index` of an array of 32-bit words. */
export function at(array: usize, index: u32): u32 {
  return load<u32>(array + ((<usize>index) << 2));
}

export function put(array: usize, index: u32, value: u32): void {
  store<u32>(array + ((<usize>index) << 2), value);
}

export function allocateWords(count: u32): usize {
  return allocate((<u64>count) << 2);
}

export function allocateZeroedWords(count: u32): usize {
  return allocateZeroed((<u64>count) << 2);
}

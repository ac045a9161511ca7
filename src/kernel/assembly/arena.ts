// The kernel's memory: a bump allocator, emptied before each run.
//
//   0          64 KiB            floor                    top          limit
//   | statics  | resident graph  | this run's structures  | free       |
//
// Nothing is freed during a run, so a list that grows leaves its old storage behind. That storage
// counts against the budget, because it really is held.

/** Throws a LimitError in the host, which unwinds the kernel. */
declare function outOfMemory(): void;

const STATICS_END: u64 = 1 << 16;
const ADDRESS_LIMIT: u64 = ((<u64>1) << 32) - (1 << 16);
const CACHE_LINE: u64 = 64;

export const NONE: u32 = 0xffffffff;

let floor: u64 = STATICS_END;
let top: u64 = STATICS_END;
let limit: u64 = ADDRESS_LIMIT;

/** Forgets the resident graph and all else. */
export function clear(): void {
  floor = STATICS_END;
  top = STATICS_END;
  limit = ADDRESS_LIMIT;
}

/** Makes what is allocated so far outlive `beginRun`. */
export function keepResident(): void {
  floor = top;
}

export function beginRun(budgetBytes: f64): void {
  top = floor;
  limit = <u64>min(<f64>ADDRESS_LIMIT, <f64>floor + budgetBytes);
}

export function usedBytes(): f64 {
  return <f64>(top - floor);
}

/** Uninitialised storage, aligned to a cache line. */
export function allocate(bytes: u64): usize {
  const start = top;
  const end = (start + bytes + CACHE_LINE - 1) & ~(CACHE_LINE - 1);
  if (end > limit) outOfMemory();
  const missingPages = <i32>((end + 0xffff) >> 16) - memory.size();
  if (missingPages > 0) {
    // Each growth costs the host a new buffer object, so ask for more than is needed.
    const generous = max(missingPages, memory.size() >> 1);
    if (memory.grow(generous) < 0 && memory.grow(missingPages) < 0) outOfMemory();
  }
  top = end;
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

// The workload of ../calibration.ts: a breadth-first search of a fixed random graph.
// Stored runs hold its times, so a change here needs a new CALIBRATION_VERSION.

const NODES: u32 = 1 << 14;
const DEGREE: u32 = 4;

// The build gives the memory its size. Growing it would detach a buffer, after which V8 checks every
// access to a typed array in this thread, and the steps that are timed get slower.
const EDGES: usize = 0;
const QUEUE: usize = EDGES + 4 * NODES * DEGREE;
const SEEN: usize = QUEUE + 4 * NODES;

export function drawGraph(): void {
  let state: u32 = 1;
  for (let edge: u32 = 0; edge < NODES * DEGREE; edge++) {
    state = state * 1664525 + 1013904223;
    store<u32>(4 * edge, state >>> 18, EDGES);
  }
}

/** Returns the number of nodes that it reaches. */
export function search(): u32 {
  memory.fill(SEEN, 0, NODES);
  store<u8>(0, 1, SEEN);
  let tail: u32 = 1;
  for (let head: u32 = 0; head < tail; head++) {
    const first = DEGREE * load<u32>(4 * head, QUEUE);
    for (let edge = first; edge < first + DEGREE; edge++) {
      const node = load<u32>(4 * edge, EDGES);
      if (load<u8>(node, SEEN) === 1) continue;
      store<u8>(node, 1, SEEN);
      store<u32>(4 * tail++, node, QUEUE);
    }
  }
  return tail;
}

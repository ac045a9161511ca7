// A fixed workload, timed before each sample, by which `compare` tells a slower machine from
// slower code. It is a graph search, like most steps, and shares no code with any of them.
// Stored runs hold its times: it must not change.

const NODES = 1 << 14;
const DEGREE = 4;

const edges = new Uint32Array(NODES * DEGREE);
const seen = new Uint8Array(NODES);
const queue = new Uint32Array(NODES);

for (let edge = 0, state = 1; edge < edges.length; edge++) {
  state = (Math.imul(state, 1664525) + 1013904223) | 0;
  edges[edge] = state >>> 18;
}

function search(): void {
  seen.fill(0);
  seen[0] = 1;
  for (let head = 0, tail = 1; head < tail; head++) {
    for (let edge = queue[head] * DEGREE, end = edge + DEGREE; edge < end; edge++) {
      if (seen[edges[edge]] === 1) continue;
      seen[edges[edge]] = 1;
      queue[tail++] = edges[edge];
    }
  }
}

for (let round = 0; round < 20; round++) search();

/** The seconds that the workload takes now. */
export function timeCalibration(): number {
  // The first search refills the caches, so the time does not depend on what ran before.
  search();
  const start = performance.now();
  search();
  return (performance.now() - start) / 1000;
}

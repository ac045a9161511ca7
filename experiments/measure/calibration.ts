// A fixed workload, timed before each sample, by which `compare` tells a slower machine from
// slower code. It is a graph search, like most steps, and shares no code with any of them.
import { readFileSync } from 'node:fs';
import { packageFile } from '../../src/package-file.js';

/**
 * A result with no version timed the same search in JavaScript. V8 has three ways to compile that,
 * up to 40% apart, and the code under test can sway its choice by detaching any buffer.
 */
export const CALIBRATION_VERSION = 2;

/** Enough for V8 to replace its first, quick compilation. */
const WARMUP_SEARCHES = 60;

interface Workload {
  drawGraph(): void;
  search(): number;
}

let workload: Workload | undefined;

/** The seconds that the workload takes now. */
export function timeCalibration(): number {
  workload ??= warmWorkload();
  // The first search refills the caches, so the time does not depend on what ran before.
  workload.search();
  const start = performance.now();
  // One alone would meet too few of a busy machine's pauses to show how busy it is.
  workload.search();
  workload.search();
  return (performance.now() - start) / 1000;
}

function warmWorkload(): Workload {
  const code = new WebAssembly.Module(readFileSync(packageFile('dist/calibration.wasm')));
  const made = new WebAssembly.Instance(code).exports as unknown as Workload;
  made.drawGraph();
  for (let round = 0; round < WARMUP_SEARCHES; round++) made.search();
  return made;
}

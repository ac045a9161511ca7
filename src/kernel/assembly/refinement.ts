// Improves the lazy machine while it runs, out of a share of the work that the run has done.
//
// A machine with fewer states gives a smaller product, but whether making it pays is not known
// beforehand. So each step of the run earns credit, and the improvements spend only that: a short
// run pays next to nothing, and a long one soon has the minimal DFA if that is within reach. All
// is counted, in bytes touched, so the same input always takes the same course.

import { budget, SLICE, used } from './arena';
import { forgetRows, isLazy } from './machine';
import { advanceMerging, beginMerging, isMergingDone } from './merging';
import { tryThinning } from './moves';
import { advanceSimulation, beginSimulation, isSimulationDone } from './simulation';
import { rowBytes, stateCount } from './subset-step';
import { subsetCount } from './subset-table';

/** What a step of the run earns. A step takes about as long as touching 200 bytes. */
const SIMULATION_SHARE: i64 = 200;
const MERGING_SHARE: i64 = 60;
/** A run this short, or a machine this small, has nothing to gain. */
const FREE_STEPS: u64 = 1 << 13;
const FEWEST_SUBSETS: u32 = 4;
/** Merging is given up when it has taken this fraction of the memory that the run may have. */
const MEMORY_FRACTION: u64 = 8;

let steps: u64 = 0;
let simulationCredit: i64 = 0;
let mergingCredit: i64 = 0;
let mergingBytes: u64 = 0;
let simulating: bool = false;
let merging: bool = false;

export function beginRefinement(): void {
  steps = 0;
  simulationCredit = 0;
  mergingCredit = 0;
  mergingBytes = 0;
  simulating = false;
  merging = false;
}

/** Accounts for `work` steps of the run, and spends what there is to spend. */
export function refine(work: u32): void {
  if (!isLazy()) return;
  tryThinning();
  steps += work;
  if (steps < FREE_STEPS || subsetCount() < FEWEST_SUBSETS || (merging && isMergingDone)) return;
  simulationCredit += SIMULATION_SHARE * work;
  mergingCredit += MERGING_SHARE * work;
  if (!(simulating && isSimulationDone)) simulate();
  merge();
}

function simulate(): void {
  if (!simulating) {
    // Half a simulation is of no use, so it waits until it can afford a good part.
    const firstRound = <i64>stateCount * (<i64>stateCount * 64 + <i64>rowBytes * 4);
    if (simulationCredit < firstRound) return;
    simulating = true;
    simulationCredit -= beginSimulation();
  }
  const pause = max<i64>(0, simulationCredit - 8 * SIMULATION_SHARE * SLICE);
  while (simulationCredit > pause && !isSimulationDone) simulationCredit -= advanceSimulation();
  if (!isSimulationDone) return;
  forgetRows();
  merging = false;
}

function merge(): void {
  if (!merging) beginMerging();
  merging = true;
  while (mergingCredit > 0 && !isMergingDone && mergingBytes < budget / MEMORY_FRACTION) {
    const before = used;
    mergingCredit -= advanceMerging();
    mergingBytes += used - before;
  }
}

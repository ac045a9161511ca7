import { isDeepStrictEqual } from 'node:util';
import type { Budget } from '../../src/budget.js';
import type { Config } from '../config.js';
import { timeCalibration } from './calibration.js';
import type { StepSuccess } from './record.js';
import type { Inputs, Step } from './step.js';

const FEWEST_SAMPLES = 3;
/** The first warm-up of some code in a worker is this many times as long, while it is compiled. */
const FIRST_WARMUP_FACTOR = 10;
/** A clock may not move in a very short run, and a time of 0 has no ratio. */
const SHORTEST_SECONDS = 1e-9;

/** Runs that are timed once share calibrations this fresh, which cost more than a quick run does. */
const SHARED_CALIBRATION_MS = 100;

let shared = { at: -Infinity, calibration: [] as readonly number[] };
const warmed = new WeakSet<object>();

export type Times = Pick<StepSuccess, 'samples' | 'calibration'>;

/** Work that has run once, and may be run again. */
export interface Repeatable {
  /** Stands for its code, which needs its long warm-up only once. */
  readonly code: object;
  /** The first run's time, and any calibration that was timed before it. */
  readonly first: { readonly seconds: number; readonly calibration?: readonly number[] };
  /** What a run costs with the checking of its result, if that is more than its time. */
  readonly costSeconds?: number;
  readonly once?: boolean;
  /** Runs it, and gives the seconds that count. */
  again(): number | Promise<number>;
}

/** Warms up a step or a method and times it, as often as the config affords. */
export async function takeSamples(work: Repeatable, harness: Config['harness']): Promise<Times> {
  const { first, costSeconds = first.seconds } = work;
  if (work.once || costSeconds >= harness.singleSampleSeconds) {
    const [before, after] = [first.calibration ?? [], recentCalibration()];
    return rounded([first.seconds], before === after ? after : [...before, ...after]);
  }
  const warmupSeconds = harness.warmupSeconds * (warmed.has(work.code) ? 1 : FIRST_WARMUP_FACTOR);
  warmed.add(work.code);
  const warm = performance.now() + 1000 * (warmupSeconds - costSeconds);
  while (performance.now() < warm) await work.again();
  const affordable = Math.max(
    FEWEST_SAMPLES,
    Math.floor(harness.samplingSeconds / costSeconds) || 0,
  );
  const samples: number[] = [];
  const calibration: number[] = [];
  while (samples.length < Math.min(harness.samples, affordable)) {
    calibration.push(timeCalibration());
    samples.push(await work.again());
  }
  while (calibration.length < FEWEST_SAMPLES) calibration.push(timeCalibration());
  return rounded(samples, calibration);
}

export interface Sampled {
  readonly result: unknown;
  readonly measured: Omit<StepSuccess, 'peakKernelBytes'>;
}

/** Runs a step for its result and facts, and then times it. Each run gets a new budget. */
export async function sampleStep(
  step: Step,
  once: boolean,
  inputs: Inputs,
  newBudget: () => Budget,
): Promise<Sampled> {
  const calibration = once ? recentCalibration() : undefined;
  const start = performance.now();
  const result = await step.run(inputs, newBudget());
  const first = { seconds: secondsSince(start), calibration };
  const counters = step.counters(result);
  const facts = step.inspect?.(result, inputs, newBudget());
  let changed = false;
  const again = (): number => {
    const budget = newBudget();
    const start = performance.now();
    const latest = step.run(inputs, budget, result);
    const seconds = secondsSince(start);
    changed ||= !isDeepStrictEqual(step.counters(latest), counters);
    return seconds;
  };
  const times = await takeSamples({ code: step, first, once, again }, inputs.config.harness);
  const violation = changed ? { violation: 'two runs of one step gave different counters' } : {};
  return {
    result,
    measured: {
      status: 'ok',
      ...facts,
      ...violation,
      counters: { ...counters, ...facts?.counters },
      ...times,
    },
  };
}

function recentCalibration(): readonly number[] {
  if (performance.now() - shared.at > SHARED_CALIBRATION_MS) {
    const calibration = Array.from({ length: FEWEST_SAMPLES }, timeCalibration);
    shared = { at: performance.now(), calibration };
  }
  return shared.calibration;
}

export function secondsSince(start: number): number {
  return (performance.now() - start) / 1000;
}

export function roundSeconds(seconds: number): number {
  return Number(Math.max(seconds, SHORTEST_SECONDS).toPrecision(5));
}

function rounded(samples: readonly number[], calibration: readonly number[]): Times {
  return { samples: samples.map(roundSeconds), calibration: calibration.map(roundSeconds) };
}

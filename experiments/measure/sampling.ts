import { isDeepStrictEqual } from 'node:util';
import { Bench } from 'tinybench';
import type { Budget } from '../../src/budget.js';
import { timeCalibration } from './calibration.js';
import type { StepSuccess } from './record.js';
import type { Inputs, Step } from './step.js';

const FEWEST_SAMPLES = 3;
/** A step's first warm-up in a worker is this many times as long, while its code is compiled. */
const FIRST_WARMUP_FACTOR = 10;

const warmed = new WeakSet<Step>();

export interface Sampled {
  readonly result: unknown;
  readonly measured: Omit<StepSuccess, 'peakKernelBytes'>;
}

/** Runs a step for its result and facts, warms it up and times it. Each run gets a new budget. */
export async function sampleStep(
  step: Step,
  once: boolean,
  inputs: Inputs,
  newBudget: () => Budget,
): Promise<Sampled> {
  const calibration = once ? [timeCalibration(), timeCalibration()] : [];
  const start = performance.now();
  const result = await step.run(inputs, newBudget());
  const seconds = (performance.now() - start) / 1000;
  calibration.push(timeCalibration());
  const counters = step.counters(result);
  const facts = step.inspect?.(result, inputs, newBudget());
  const isEnough = once || seconds >= inputs.config.harness.singleSampleSeconds;
  const { changed, ...times } = isEnough
    ? { samples: [seconds], calibration, changed: false }
    : repeat(step, inputs, newBudget, { result, seconds, counters });
  const measured: Sampled['measured'] = {
    status: 'ok',
    ...facts,
    ...(changed && { violation: 'two runs of one step gave different counters' }),
    counters: { ...counters, ...facts?.counters },
    samples: times.samples.map(round),
    calibration: times.calibration.map(round),
  };
  return { result, measured };
}

function repeat(
  step: Step,
  inputs: Inputs,
  newBudget: () => Budget,
  first: { result: unknown; seconds: number; counters: StepSuccess['counters'] },
): { samples: number[]; calibration: number[]; changed: boolean } {
  const { samples, samplingSeconds, warmupSeconds: usual } = inputs.config.harness;
  const warmupSeconds = warmed.has(step) ? usual : FIRST_WARMUP_FACTOR * usual;
  warmed.add(step);
  const affordable = Math.max(FEWEST_SAMPLES, Math.floor(samplingSeconds / first.seconds));
  const bench = new Bench({
    iterations: Math.min(samples, affordable),
    time: 0,
    warmup: first.seconds < warmupSeconds,
    warmupIterations: 1,
    warmupTime: 1000 * Math.max(0, warmupSeconds - first.seconds),
    retainSamples: true,
    throws: true,
  });
  const calibration: number[] = [];
  let changed = false;
  let budget: Budget;
  let latest: unknown;
  const run = (): void => {
    latest = step.run(inputs, budget, first.result);
  };
  bench.add('step', run, {
    async: false,
    beforeEach(mode) {
      if (mode === 'run') calibration.push(timeCalibration());
      budget = newBudget();
    },
    afterEach() {
      // This is called after a run that threw, too.
      if (latest === undefined) return;
      changed ||= !isDeepStrictEqual(step.counters(latest), first.counters);
      latest = undefined;
    },
  });
  const [{ result }] = bench.runSync();
  if (result.state !== 'completed') throw new Error(`sampling ended as ${result.state}`);
  return { samples: (result.latency.samples ?? []).map((ms) => ms / 1000), calibration, changed };
}

function round(seconds: number): number {
  return Number(seconds.toPrecision(5));
}

import { isDeepStrictEqual } from 'node:util';
import type { Budget } from '../../src/budget.js';
import type { StepSuccess } from './record.js';
import { type Pacing, recentCalibration, Sampler, secondsSince } from './sampling.js';
import type { Inputs, Step } from './step.js';

/**
 * A busy neighbour or a recompilation slows a step for tenths of a second, and so slows all the
 * samples that are taken in a row. The steps of a set therefore take turns. A quick step whose
 * code and data have left the caches is timed mostly by how busy the shared cache is, so some of its
 * warm-up comes before each sample.
 */
const PACING: Pacing = { visits: 4, spreadShare: 1 / 2 };

export interface StartedStep {
  readonly result: unknown;
  /** Takes some of the samples. After the last ones, it gives the step's record. */
  visit(): Promise<Omit<StepSuccess, 'peakKernelBytes'> | undefined>;
}

/** Runs a step for its result and facts, ready to be timed. Each run gets a new budget. */
export async function startStep(
  step: Step,
  timeOnce: boolean,
  inputs: Inputs,
  newBudget: () => Budget,
): Promise<StartedStep> {
  const { onceFromSeconds = Infinity } = step;
  const calibration = timeOnce || onceFromSeconds < Infinity ? recentCalibration() : undefined;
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
  const once = timeOnce || first.seconds >= onceFromSeconds;
  const sampler = new Sampler({ code: step, first, once, again }, inputs.config.harness, PACING);
  return {
    result,
    async visit() {
      const times = await sampler.visit();
      return (
        times && {
          status: 'ok',
          ...facts,
          ...(changed ? { violation: 'two runs of one step gave different counters' } : {}),
          counters: { ...counters, ...facts?.counters },
          ...times,
        }
      );
    },
  };
}

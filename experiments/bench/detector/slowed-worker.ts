// The harness's worker, with every step made really slower: after each run it keeps the processor
// busy for a share of the time that the run took.
import { measureSet, type SetTask } from '../../measure/measure-set.js';
import type { Step, Steps } from '../../measure/step.js';
import { STEPS } from '../../measure/steps.js';
import { SLOWDOWN } from './slowdowns.js';

function slowed(step: Step): Step {
  return {
    ...step,
    run(inputs, budget, earlier) {
      const start = performance.now();
      const result = step.run(inputs, budget, earlier);
      const end = start + SLOWDOWN * (performance.now() - start);
      while (performance.now() < end);
      return result;
    },
  };
}

const SLOWED = Object.fromEntries(
  Object.entries(STEPS).map(([name, step]) => [name, slowed(step)]),
) as Steps;

export default function work(task: SetTask): Promise<void> {
  return measureSet(task, SLOWED);
}

// The harness's worker, with one step made really slower: after each run it keeps the processor busy
// for a share of the time that the run took. `detector.ts` sets the variable that says which.
import { measureSet, type SetTask } from '../measure/measure-set.js';
import type { Step } from '../measure/step.js';
import type { StepName } from '../measure/step-names.js';
import { STEPS } from '../measure/steps.js';

const { name, share }: { name: StepName; share: number } = JSON.parse(
  process.env.LAV_RPQ_SLOWED as string,
);
const step = STEPS[name];

const slowed: Step = {
  ...step,
  run(inputs, budget, earlier) {
    const start = performance.now();
    const result = step.run(inputs, budget, earlier);
    const end = start + (1 + share) * (performance.now() - start);
    while (performance.now() < end);
    return result;
  },
};

export default function work(task: SetTask): Promise<void> {
  return measureSet(task, { ...STEPS, [name]: slowed });
}

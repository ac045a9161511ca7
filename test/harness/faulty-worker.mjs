// A worker whose steps misbehave in set 2, in the way that the config's seed names.
import { measureSet } from '../../dist/experiments/measure/measure-set.js';
import { STEPS } from '../../dist/experiments/measure/steps.js';
import { Budget } from '../../dist/src/budget.js';

let runsOfC = 0;

const FAULTS = {
  // In its second turn, when other steps have only some of their samples.
  diesLater: {
    c: { ...STEPS.c, run: (...given) => (++runsOfC > 2 ? process.exit(1) : STEPS.c.run(...given)) },
  },
  dies: { c: { ...STEPS.c, run: () => process.exit(1) } },
  hangs: {
    c: { ...STEPS.c, run: () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0) },
  },
  throws: { bByPairs: { ...STEPS.bByPairs, run: () => JSON.parse('{') } },
  // The complement of C has other answers.
  lies: {
    evalC: {
      ...STEPS.evalC,
      run: ({ c, ...inputs }, budget) =>
        STEPS.evalC.run(
          { ...inputs, c: { ...c, accepting: c.accepting.map((flag) => 1 - flag) } },
          budget,
        ),
    },
  },
  // Only the first run has no earlier result.
  tires: {
    c: {
      ...STEPS.c,
      run: (inputs, budget, earlier) =>
        STEPS.c.run(inputs, earlier ? new Budget({ timeoutSeconds: 1e-9 }) : budget),
    },
  },
  wavers: { b: { ...STEPS.b, counters: () => ({ states: performance.now() }) } },
};

export default (task) =>
  measureSet(task, { ...STEPS, ...(task.set === 2 && FAULTS[task.config.seed]) });

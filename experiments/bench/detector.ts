import { join } from 'node:path';
import { packageFile } from '../../src/package-file.js';
import { loadConfig } from '../config.js';
import { STEP_NAMES, STEP_TITLES } from '../measure/step-names.js';
import { compareRuns } from '../regression/compare.js';
import { runExperiment } from '../run.js';
import type { Run } from '../store/read-run.js';
import { defaultSets } from './default-sets.js';
import type { Suite } from './suite.js';

const TRIALS = 20;
const SLOWDOWN = 0.25;

/**
 * Runs of the same code take turns with runs that have one step slowed, a different step each time.
 * Each run has new workers, and is compared with the last unslowed one before it.
 */
export const suite: Suite = {
  title: 'The regression detector, on experiments/configs/regression.yaml',
  async *run(context) {
    const config = context.quick
      ? defaultSets(context).config
      : loadConfig(packageFile('experiments/configs/regression.yaml'));
    const trials = context.quick ? 1 : TRIALS;
    const steps = STEP_NAMES.filter((step) => !config.harness.skip.includes(step));
    const measure = (name: string, workerFile?: string): Promise<Run> =>
      runExperiment({ config }, { out: join(context.scratch, name), workerFile });
    const alarms: string[] = [];
    const misses: string[] = [];
    let base = await measure('same-0');
    for (let trial = 1; trial <= trials; trial++) {
      const name = steps[trial % steps.length];
      process.env.LAV_RPQ_SLOWED = JSON.stringify({ name, share: SLOWDOWN });
      const slowed = await measure(
        `slowed-${trial}`,
        packageFile('dist/experiments/bench/slowed-worker.js'),
      );
      const found = compareRuns(base, slowed).steps.find(({ step }) => step === name);
      if (found?.verdict !== 'regression')
        misses.push(`${STEP_TITLES[name]} at ${found?.ratio.toFixed(2)}`);
      const same = await measure(`same-${trial}`);
      const { regressed, steps: compared, failures } = compareRuns(base, same);
      const slower = compared.filter(({ verdict }) => verdict === 'regression');
      const causes = slower.map(({ step, ratio }) => `${STEP_TITLES[step]} at ${ratio.toFixed(2)}`);
      if (regressed) alarms.push([...causes, ...failures].join(' and '));
      base = same;
    }
    const unit = `of ${trials}`;
    yield {
      what: 'false alarms on identical code',
      value: alarms.length,
      unit,
      atMost: 1,
      note: alarms.join(', '),
    };
    const note = misses.length > 0 ? `missed ${misses.join(', ')}` : undefined;
    yield {
      what: 'catches of a 25% slowdown in one step',
      value: trials - misses.length,
      unit,
      atLeast: trials - 1,
      note,
    };
  },
};

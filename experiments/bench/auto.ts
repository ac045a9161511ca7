import { max } from 'simple-statistics';
import { generateSet, type TestSet } from '../../generators/test-set.js';
import { Budget } from '../../src/budget.js';
import { LimitError } from '../../src/errors.js';
import { countPairs } from '../../src/evaluation/batch.js';
import { evaluatePlan } from '../../src/evaluation/plans.js';
import { packageFile } from '../../src/package-file.js';
import { viewPlan } from '../../src/rewriting/answer-from-views.js';
import { METHODS, type Method } from '../../src/rewriting/methods.js';
import { loadConfig } from '../config.js';
import { geometricMeanOf } from '../reports/intervals.js';
import { type Contender, type Finding, race, type Suite } from './suite.js';

const WORKLOADS = ['paper', 'long-queries', 'random-sparse', 'random-dense', 'many-views'];
const SETS = 6;
const STARTS = 100;
const MEMORY_BYTES = 2 ** 28;
/** A method is stopped here, and then counts as having taken this long. */
const MOST_SECONDS = 0.4;

/** The start of each call. One with no start lists all pairs. */
const TASKS: Record<string, (set: TestSet) => (string | undefined)[]> = {
  'all pairs': () => [undefined],
  [`${STARTS} fixed starts`]: ({ viewgraph: { nodes } }) =>
    Array.from({ length: STARTS }, (_, at) => nodes.nameOf(Math.floor((at * nodes.size) / STARTS))),
};

export const suite: Suite = {
  title: 'From query and views to answers: the time of auto over that of the best other method',
  async *run({ quick }) {
    for (const workload of WORKLOADS) {
      const tiny = { views: { count: 6 }, viewgraph: { nodes: 100 } };
      const file = packageFile(`experiments/configs/${workload}.yaml`);
      const config = loadConfig(file, quick ? tiny : {});
      const sets = Array.from({ length: quick ? 1 : SETS }, (_, at) => generateSet(config, at + 1));
      for (const [task, startsOf] of Object.entries(TASKS)) {
        const ratios: number[] = [];
        for (const [index, set] of sets.entries()) {
          const contenders = METHODS.map((method) => [method, calls(set, method, startsOf(set))]);
          const what = `${workload}, set ${index + 1}, ${task}`;
          const { auto, ...others } = await race(
            what,
            Object.fromEntries(contenders),
            quick ? 1 : 3,
          );
          const best = Math.min(...Object.values(others));
          if (Math.min(auto, best) < MOST_SECONDS) ratios.push(auto / best);
        }
        yield* summary(`${workload}, ${task}`, ratios, sets.length);
      }
    }
  },
};

/** One query, rewritten once and then asked with each start. A method that was stopped stays so. */
function calls(
  { viewgraph, views, query }: TestSet,
  method: Method,
  starts: readonly (string | undefined)[],
): Contender {
  let stopped = false;
  return () => {
    try {
      if (stopped) return { result: undefined, seconds: MOST_SECONDS };
      const budget = new Budget({ timeoutSeconds: MOST_SECONDS, memoryBytes: MEMORY_BYTES });
      const plan = viewPlan(viewgraph, views, query, { method }, budget);
      const machine = plan.machines(false, budget);
      const built = { ...plan, machines: () => machine };
      const counts = starts.map((from) =>
        countPairs(evaluatePlan(built, { from }, budget).batches()),
      );
      return { result: counts.reduce((sum, count) => sum + count) };
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      stopped = true;
      return { result: undefined, seconds: MOST_SECONDS };
    }
  };
}

function summary(what: string, ratios: number[], sets: number): Finding[] {
  if (ratios.length === 0) return [{ what, skipped: 'no method finished a set' }];
  const note = `${ratios.length} of ${sets} sets finished`;
  return [
    { what: `${what}: geometric mean`, value: geometricMeanOf(ratios).value, unit: '×', note },
    { what: `${what}: worst set`, value: max(ratios), unit: '×', note },
  ];
}

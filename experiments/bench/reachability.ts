import { ourEvaluation } from './our-evaluation.js';
import { race, type Suite } from './suite.js';
import { workloads } from './workloads.js';

export const suite: Suite = {
  title: "The evaluator's own choice of reachability method, against the better of the two",
  async *run(context) {
    let worst = 0;
    for await (const workload of workloads(context)) {
      for (const task of ['counting', 'listing'] as const) {
        const what = `${workload.name}, ${task}`;
        const contenders = {
          chosen: ourEvaluation(workload, task),
          search: ourEvaluation(workload, task, 'search'),
          blocks: ourEvaluation(workload, task, 'blocks'),
        };
        const seconds = await race(what, contenders, context.quick ? 1 : 15);
        const value = seconds.chosen / Math.min(seconds.search, seconds.blocks);
        worst = Math.max(worst, value);
        yield { what, value, unit: '×', atMost: 2, seconds };
      }
    }
    const what = 'the worst of these choices, against the better method';
    yield { what, value: worst, unit: '×', atMost: 2 };
  },
};

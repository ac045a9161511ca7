import { Budget } from '../../src/budget.js';
import { LimitError } from '../../src/errors.js';
import { evaluatePath } from '../../src/evaluation/evaluate.js';
import { countPairs, type Strategy } from '../../src/evaluation/product.js';
import { CAP_SECONDS, type Contender } from './suite.js';
import type { Workload } from './workloads.js';

/** From the parsed query to the count of its pairs. `listing` writes out each, as node numbers. */
export function ourEvaluation(
  { graph, query }: Workload,
  task: 'counting' | 'listing',
  strategy: Strategy = 'choose',
): Contender {
  return () => {
    const answers = evaluatePath(graph, query, {}, new Budget({ timeoutSeconds: CAP_SECONDS }));
    answers.strategy = strategy;
    try {
      return { result: task === 'counting' ? answers.count() : countPairs(answers.batches()) };
    } catch (error) {
      if (!(error instanceof LimitError && error.limit === 'time')) throw error;
      return { result: undefined, seconds: CAP_SECONDS };
    }
  };
}

import { type TestSet, viewExpressionOf } from '../../generators/test-set.js';
import type { Budget } from '../../src/budget.js';
import { certainAnswers } from '../../src/certain/decide.js';
import type { Answers, Pair } from '../../src/evaluation/answers.js';
import { evaluate } from '../../src/evaluation/evaluate.js';
import { labelsIn } from '../../src/paths/label-set.js';
import type { View } from '../../src/paths/views.js';
import { answer } from '../../src/rewriting/answer.js';
import { type Inputs, step } from './step.js';

const TASK = 'finding the certain answers';

/**
 * How many answers a rewriting misses. A generated query is an expression over the views, so with
 * all of them the rewriting misses nothing that the viewgraph's nodes could show. It is therefore
 * measured a second time, with the views of that expression withheld.
 */
export const certainStep = step({
  needs: ['generate'],
  once: true,
  async run(inputs, budget) {
    const { generate } = inputs;
    const others = viewsOutsideQuery(inputs);
    const all = await certainAnswersOf(generate, generate.views, budget);
    return { all, others, withheld: await certainAnswersOf(generate, others, budget) };
  },
  counters: ({ all, withheld }) => ({ certain: all.count(), withheldCertain: withheld.count() }),
  inspect({ all, others, withheld }, { generate: { database, viewgraph, views, query } }, budget) {
    const hidden = evaluate(database, query, budget.left(TASK));
    const rewriting = answer(viewgraph, views, query, budget.left(TASK));
    const withheldRewriting = answer(viewgraph, others, query, budget.left(TASK));
    return {
      counters: {
        rewriting: rewriting.count(),
        hidden: hidden.count(),
        withheldRewriting: withheldRewriting.count(),
      },
      violation:
        breakInChain(rewriting, all, hidden) ?? breakInChain(withheldRewriting, withheld, hidden),
    };
  },
});

/** The first pair against: the rewriting's answers ⊆ the certain answers ⊆ the hidden database's. */
export function breakInChain(
  rewriting: Iterable<Pair>,
  certain: Answers,
  hidden: Iterable<Pair>,
): string | undefined {
  for (const [source, target] of rewriting) {
    if (certain.has(source, target)) continue;
    return `the rewriting's answer (${source}, ${target}) is not certain`;
  }
  // Only the certain answers are quick to look up, so the second inclusion is checked by counting.
  let untrue = certain.count();
  for (const [source, target] of hidden) untrue -= Number(certain.has(source, target));
  return untrue > 0 ? `the hidden database lacks ${untrue} of the certain answers` : undefined;
}

/** The certain answers of a test set from some of its views. A limit is an error. */
async function certainAnswersOf(
  { viewgraph, query }: TestSet,
  views: readonly View[],
  budget: Budget,
): Promise<Answers> {
  const decision = await certainAnswers(viewgraph, views, query, budget.left(TASK));
  if (decision.status === 'decided') return decision.answers;
  throw decision.status === 'undecided' ? decision.limit : new Error(decision.reason);
}

function viewsOutsideQuery({ config, set, question: { views } }: Inputs): readonly View[] {
  if (config.exponential !== null) return views;
  const used = new Set(labelsIn([viewExpressionOf(config, set, views)]));
  return views.filter(({ name }) => !used.has(name));
}

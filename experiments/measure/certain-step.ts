import { type TestSet, viewExpressionOf } from '../../generators/test-set.js';
import type { Budget } from '../../src/budget.js';
import type { Answers, Pair } from '../../src/evaluation/answers.js';
import { evaluate } from '../../src/evaluation/evaluate.js';
import { type Edge, Graph } from '../../src/graph/graph.js';
import { labelsIn } from '../../src/paths/label-set.js';
import type { View } from '../../src/paths/views.js';
import { answer } from '../../src/rewriting/answer-from-views.js';
import { digestOfGraph } from './digest.js';
import { type Inputs, step } from './step.js';

const TASK = 'finding the certain answers';

/**
 * How many answers a rewriting misses. A generated query is an expression over the views, so with
 * all of them the rewriting misses nothing that the viewgraph's nodes could show. It is therefore
 * measured a second time, with the views of that expression withheld.
 */
export const certainStep = step({
  needs: ['generate'],
  onceFromSeconds: 0,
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
      digest: digestOfGraph(Graph.from(edgesOf({ all, withheld }))),
      violation:
        breakInChain(rewriting, all, hidden) ?? breakInChain(withheldRewriting, withheld, hidden),
    };
  },
});

/** Some sets of pairs as one graph, so that one digest covers them all. */
function* edgesOf(sets: Record<string, Answers>): Generator<Edge> {
  for (const [name, pairs] of Object.entries(sets)) {
    for (const [source, target] of pairs) yield [source, name, target];
  }
}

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
  // Most runs skip this step, and their workers need not load the solver.
  const { certainAnswers } = await import('../../src/certain/decide.js');
  const decision = await certainAnswers(viewgraph, views, query, budget.left(TASK));
  if (decision.status === 'decided') return decision.answers;
  throw decision.status === 'undecided' ? decision.limit : new Error(decision.reason);
}

function viewsOutsideQuery({ config, set, question: { views } }: Inputs): readonly View[] {
  if (config.exponential !== null) return views;
  const used = new Set(labelsIn([viewExpressionOf(config, set, views)]));
  return views.filter(({ name }) => !used.has(name));
}

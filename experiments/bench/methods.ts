import { generateSet } from '../../generators/test-set.js';
import { Budget } from '../../src/budget.js';
import type { BitNfa } from '../../src/kernel/bit-nfa.js';
import { answerFromViews } from '../../src/rewriting/answer-from-views.js';
import type { Method } from '../../src/rewriting/methods.js';
import { rewritingProblem } from '../../src/rewriting/problem.js';
import { viewAutomaton } from '../../src/rewriting/view-automaton.js';
import { viewAutomatonByPairs } from '../../src/rewriting/view-automaton-by-pairs.js';
import { digestOfAutomaton } from '../measure/digest.js';
import { defaultSets } from './default-sets.js';
import { type Contender, race, type Suite, speedUp } from './suite.js';

export const suite: Suite = {
  title: "Our methods against the paper's, summed over the default sets",
  async *run(context) {
    const { config, sets } = defaultSets(context);
    const totals: Record<string, number> = {};
    for (const set of sets) {
      const { query, views, viewgraph } = generateSet(config, set);
      const problem = rewritingProblem(query, views, {}, new Budget());
      const building = (build: typeof viewAutomaton): Contender =>
        timedAlone(() => build(problem, new Budget()));
      const answering =
        (method: Method): Contender =>
        () => ({
          // `answer` would remember the rewriting from one round to the next.
          result: answerFromViews(viewgraph, views, query, { method }, new Budget()).count(),
        });
      const ofB = { ours: building(viewAutomaton), 'by pairs': building(viewAutomatonByPairs) };
      const ofAnswers = { auto: answering('auto'), 'bit-nfa': answering('bit-nfa') };
      for (const contenders of [ofB, ofAnswers] as Record<string, Contender>[]) {
        for (const [name, seconds] of Object.entries(await race(`set ${set}`, contenders, 3))) {
          totals[name] = (totals[name] ?? 0) + seconds;
        }
      }
    }
    yield speedUp(
      'building B, against a product for each pair of states',
      totals,
      ['ours', 'by pairs'],
      50,
    );
    yield speedUp(
      'query and views to answers, auto against bit-nfa',
      totals,
      ['auto', 'bit-nfa'],
      10,
    );
  },
};

/** Leaves the digest, by which the results are compared, out of the time. */
function timedAlone(build: () => BitNfa): Contender {
  return () => {
    const start = performance.now();
    const automaton = build();
    const seconds = (performance.now() - start) / 1000;
    return { result: digestOfAutomaton(automaton), seconds };
  };
}

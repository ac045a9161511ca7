import { generateSet } from '../../generators/test-set.js';
import { countLiveStates, type Dfa, liveStates } from '../../src/automata/dfa.js';
import { minimize } from '../../src/automata/minimize.js';
import { Evaluation, type MachineSource } from '../../src/evaluation/answers.js';
import { dfaMachine, liveDfaMachine } from '../../src/evaluation/machine.js';
import { type Batch, countPairs, forEachPair, type Work } from '../../src/evaluation/product.js';
import type { BitNfa } from '../../src/kernel/bit-nfa.js';
import { rewritingMachines } from '../../src/rewriting/methods.js';
import { rewritingProblem } from '../../src/rewriting/problem.js';
import { prunedRewritingDfa, rewritingDfa } from '../../src/rewriting/rewriting-dfa.js';
import { viewAutomaton } from '../../src/rewriting/view-automaton.js';
import {
  viewAutomatonByPairs,
  viewAutomatonByProducts,
  viewAutomatonBySharedProduct,
} from '../../src/rewriting/view-automaton-by-pairs.js';
import { certainStep } from './certain-step.js';
import { digestOfAnswers, digestOfAutomaton, digestOfGraph } from './digest.js';
import { type Inputs, type Step, type Steps, step } from './step.js';

function buildB(build: typeof viewAutomaton): Step<BitNfa> {
  return {
    needs: ['a'],
    run: ({ a }, budget) => build(a, budget),
    counters: ({ stateCount }) => ({ states: stateCount }),
    inspect: (b) => ({ digest: digestOfAutomaton(b) }),
  };
}

/** Every method is timed alike: build the product and list all its pairs as node numbers. */
function evaluation(
  needs: 'b' | 'c' | 'cMinimal',
  machines: (inputs: Inputs) => MachineSource,
): Step {
  return step({
    needs: ['generate', 'a', needs],
    run(inputs, budget) {
      const answers = new Evaluation(inputs.generate.viewgraph, machines(inputs), {}, budget);
      return { answers, count: countPairs(answers.batches()) };
    },
    counters({ answers, count }) {
      const { productNodes, productEdges, subsets } = answers.work as Work;
      return { answers: count, productNodes, productEdges, subsets };
    },
    inspect({ answers }, { generate }) {
      const counters = { nontrivialAnswers: 0 };
      function* counted(): Generator<Batch> {
        for (const batch of answers.batches()) {
          forEachPair(batch, (source, target) => {
            if (source !== target) counters.nontrivialAnswers++;
          });
          yield batch;
        }
      }
      return { digest: digestOfAnswers(counted(), generate.viewgraph), counters };
    },
  });
}

/** How many views stand in some word of a rewriting. A view and its inverse count as one. */
function countViewsUsed(rewriting: Dfa, twoWay: boolean): number {
  const live = liveStates(rewriting);
  const used = new Set<number>();
  for (const [cell, to] of rewriting.next.entries()) {
    if (live[to]) used.add((cell % rewriting.symbolCount) >> Number(twoWay));
  }
  return used.size;
}

/** The experiment of Tamashiro, Thomo and Venkatesh, section 6, and our additions to it. */
export const STEPS: Steps = {
  generate: step({
    needs: [],
    run: ({ config, set }, budget) => generateSet(config, set, budget.left('generating the set')),
    counters: ({ database, viewgraph }) => ({
      databaseNodes: database.nodeCount,
      databaseEdges: database.edgeCount,
      viewgraphNodes: viewgraph.nodeCount,
      viewgraphEdges: viewgraph.edgeCount,
    }),
    inspect: ({ viewgraph }) => ({ digest: digestOfGraph(viewgraph) }),
  }),
  // This includes the views' automata, which both ways to B start from.
  a: step({
    needs: [],
    run: ({ question }, budget) => rewritingProblem(question.query, question.views, {}, budget),
    counters: ({ goodWords }) => ({ states: goodWords.stateCount }),
  }),
  b: buildB(viewAutomaton),
  bByPairs: buildB(viewAutomatonByPairs),
  // It is the slowest way by far, and repeating its long runs would take much of the whole time.
  bByProducts: { ...buildB(viewAutomatonByProducts), onceFromSeconds: 0.2 },
  bBySharedProduct: buildB(viewAutomatonBySharedProduct),
  c: step<Dfa>({
    needs: ['b'],
    // C is built in memory that is already mapped, as the products are in the kernel's.
    run: ({ b }, budget, earlier) => rewritingDfa(b, budget, earlier),
    counters: ({ stateCount }) => ({ states: stateCount }),
  }),
  // The quick way to C: drop doomed subsets as they appear, then minimise.
  cMinimal: step({
    needs: ['a', 'b'],
    run({ b }, budget) {
      const pruned = prunedRewritingDfa(b, budget);
      return { pruned, minimal: minimize(pruned, budget) };
    },
    counters: ({ pruned }) => ({ subsets: pruned.stateCount }),
    inspect: ({ pruned, minimal }, { a }) => ({
      counters: {
        liveStates: countLiveStates(pruned),
        minimalStates: countLiveStates(minimal),
        viewsUsed: countViewsUsed(minimal, a.viewSymbols.twoWay),
      },
    }),
  }),
  evalC: evaluation(
    'c',
    ({ a, c }) =>
      () =>
        dfaMachine(c, a.viewSymbols),
  ),
  evalTrimmedC: evaluation(
    'cMinimal',
    ({ a, cMinimal }) =>
      () =>
        liveDfaMachine(cMinimal.minimal, a.viewSymbols),
  ),
  evalB: evaluation('b', ({ a, b }) => rewritingMachines(b, a.viewSymbols, 'bit-nfa')),
  auto: evaluation('b', ({ a, b }) => rewritingMachines(b, a.viewSymbols, 'auto')),
  certain: certainStep,
};

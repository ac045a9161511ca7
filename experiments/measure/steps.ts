import { generateSet } from '../../generators/test-set.js';
import { countLiveStates, type Dfa } from '../../src/automata/dfa.js';
import { minimize } from '../../src/automata/minimize.js';
import { Evaluation, type MachineSource } from '../../src/evaluation/answers.js';
import { dfaMachine } from '../../src/evaluation/machine.js';
import { countPairs, type Work } from '../../src/evaluation/product.js';
import type { BitNfa } from '../../src/kernel/bit-nfa.js';
import { rewritingMachines } from '../../src/rewriting/methods.js';
import { rewritingProblem } from '../../src/rewriting/problem.js';
import { prunedRewritingDfa, rewritingDfa } from '../../src/rewriting/rewriting-dfa.js';
import { viewAutomaton } from '../../src/rewriting/view-automaton.js';
import { viewAutomatonByPairs } from '../../src/rewriting/view-automaton-by-pairs.js';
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
function evaluation(needs: 'b' | 'c', machines: (inputs: Inputs) => MachineSource): Step {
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
    inspect: ({ answers }, { generate }) => ({
      digest: digestOfAnswers(answers.batches(), generate.viewgraph),
    }),
  });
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
  c: step<Dfa>({
    needs: ['b'],
    // C is built in memory that is already mapped, as the products are in the kernel's.
    run: ({ b }, budget, earlier) => rewritingDfa(b, budget, earlier),
    counters: ({ stateCount }) => ({ states: stateCount }),
  }),
  // The quick way to C: drop doomed subsets as they appear, then minimise.
  cMinimal: step({
    needs: ['b'],
    run({ b }, budget) {
      const pruned = prunedRewritingDfa(b, budget);
      return { pruned, minimal: minimize(pruned, budget) };
    },
    counters: ({ pruned }) => ({ subsets: pruned.stateCount }),
    inspect: ({ pruned, minimal }) => ({
      counters: { liveStates: countLiveStates(pruned), minimalStates: countLiveStates(minimal) },
    }),
  }),
  evalC: evaluation(
    'c',
    ({ a, c }) =>
      () =>
        dfaMachine(c, a.viewSymbols),
  ),
  evalB: evaluation('b', ({ a, b }) => rewritingMachines(b, a.viewSymbols, 'bit-nfa')),
  auto: evaluation('b', ({ a, b }) => rewritingMachines(b, a.viewSymbols, 'auto')),
  certain: certainStep,
};

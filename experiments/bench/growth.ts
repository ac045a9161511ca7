import { generateSet, type TestSet } from '../../generators/test-set.js';
import { Budget } from '../../src/budget.js';
import { Home } from '../../src/kernel/home.js';
import { answerFromViews } from '../../src/rewriting/answer-from-views.js';
import type { Method } from '../../src/rewriting/methods.js';
import { configAt } from '../plan.js';
import { defaultSets } from './default-sets.js';
import { type Contender, Disagreement, race, type Suite } from './suite.js';

const METHODS: readonly Method[] = ['auto', 'bit-nfa'];
const SIZES = ['small', 'large'] as const;
const SETS = 3;
const MOST_GROWTH = 13;

interface Cost {
  readonly seconds: Record<(typeof SIZES)[number], number>;
  readonly bytes: Record<(typeof SIZES)[number], number>;
}

export const suite: Suite = {
  title: 'Growth from query and views to answers in new memory, summed over the first default sets',
  async *run(context) {
    const { config, sets } = defaultSets(context);
    const nodes = context.quick ? 200 : 100_000;
    const costs = METHODS.map(
      (): Cost => ({ seconds: { small: 0, large: 0 }, bytes: { small: 0, large: 0 } }),
    );
    for (const set of sets.slice(0, SETS)) {
      const testSets = [nodes, 10 * nodes].map((size) =>
        generateSet(configAt(config, { 'viewgraph.nodes': size }), set),
      );
      const counts = new Set<string>();
      for (const [index, method] of METHODS.entries())
        counts.add(await addCost(costs[index], testSets, method));
      if (counts.size > 1)
        throw new Disagreement(`set ${set}: the methods count ${[...counts].join(' and ')}`);
    }
    for (const [index, { seconds, bytes }] of costs.entries()) {
      const what = `${METHODS[index]}, ${nodes.toLocaleString('en')} nodes to ten times as many`;
      const growth = { unit: '×', atMost: MOST_GROWTH };
      yield { what: `${what}: time`, value: seconds.large / seconds.small, ...growth, seconds };
      yield { what: `${what}: kernel memory`, value: bytes.large / bytes.small, ...growth };
    }
  },
};

/** Gives the counts of answers. */
async function addCost(cost: Cost, testSets: readonly TestSet[], method: Method): Promise<string> {
  const counts: number[] = [];
  for (const [index, { viewgraph, views, query }] of testSets.entries()) {
    const budget = new Budget();
    const run: Contender = () => {
      // A small run's memory is kept for the next. Taking it away starts both sizes alike.
      Home.of(viewgraph.forward).move();
      const start = performance.now();
      counts[index] = answerFromViews(viewgraph, views, query, { method }, budget).count();
      return { result: counts[index], seconds: (performance.now() - start) / 1000 };
    };
    cost.seconds[SIZES[index]] += (await race(method, { run })).run;
    cost.bytes[SIZES[index]] += budget.peak.kernelBytes;
  }
  return counts.join('/');
}

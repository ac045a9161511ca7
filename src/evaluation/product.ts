import type { Batch } from './batch.js';
import type { Run } from './run.js';

export { type Batch, countPairs, forEachPair } from './batch.js';

/** How answers are read off the product. `choose` decides by a sample; the others are for tests. */
export type Strategy = 'choose' | 'search' | 'blocks';
const STRATEGIES: readonly Strategy[] = ['choose', 'search', 'blocks'];

/** What exploring a product took. None of it depends on the machine that runs it. */
export interface Work {
  readonly productNodes: number;
  readonly productEdges: number;
  /** Subsets made on the way; 0 for an automaton that was built beforehand. */
  readonly subsets: number;
  /** For each symbol, the graph edges followed on it. */
  readonly edgesFollowed: readonly number[];
}

/** The part of machine × graph that some sources reach, stored once for all of them. */
export class Product {
  readonly #run: Run;

  constructor(run: Run, sources: Uint32Array) {
    const { kernel } = run;
    this.#run = run;
    kernel.call.beginProduct(kernel.upload(sources), sources.length);
    while (!kernel.call.growProduct(run.nextSlice()));
  }

  get nodeCount(): number {
    return this.#run.kernel.call.productNodeCount();
  }

  get edgeCount(): number {
    return this.#run.kernel.call.productEdgeCount();
  }

  count(strategy: Strategy): number {
    const { call } = this.#run.kernel;
    call.beginReachability(STRATEGIES.indexOf(strategy), false);
    while (!call.advanceReachability()) this.#run.nextSlice();
    return call.pairCount();
  }

  /** Every pair once. All the pairs of a source are in one group. */
  *batches(strategy: Strategy): Generator<Batch> {
    const run = this.#run;
    const { call } = run.kernel;
    call.beginReachability(STRATEGIES.indexOf(strategy), true);
    for (let done = false; !done; run.nextSlice()) {
      done = call.advanceReachability() === 1;
      yield run.batch();
    }
  }
}

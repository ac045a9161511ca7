import type { Batch } from './batch.js';
import type { Direction, Run } from './run.js';

/** One edge of a path. */
export interface PathStep {
  readonly label: string;
  /** Whether the edge is walked from its target to its source. */
  readonly inverse: boolean;
  /** Where the step arrives. */
  readonly node: string;
}

export interface WalkedBatch extends Batch {
  /** A shortest path for the pair at `index` in `targets`. Unset where every path is empty. */
  readonly pathAt?: (index: number) => PathStep[];
}

// A long entry of the queue is described in kernel/assembly/walk.ts.
const NODE = 1;
const PARENT = 3;
const EDGE = 4;
const NONE = 0xffffffff;

/** Breadth-first searches of machine × graph that store no edges and give the nearest pairs first. */
export class Walks {
  readonly #run: Run;
  readonly #starts: number;
  readonly #traced: boolean;
  readonly #reversed: boolean;

  /** `traced` walks keep their paths, and only they may have several sources at once. */
  constructor(run: Run, starts: Uint32Array, traced: boolean, reversed: boolean) {
    this.#run = run;
    this.#starts = run.kernel.upload(starts);
    this.#traced = traced;
    this.#reversed = reversed;
    run.kernel.call.prepareWalks(traced);
  }

  get nodeCount(): number {
    return this.#run.kernel.call.walkedNodes();
  }

  get edgeCount(): number {
    return this.#run.kernel.call.walkedEdges();
  }

  /** The pairs of `count` starts from number `first` on. */
  *from(first: number, count: number): Generator<WalkedBatch> {
    const run = this.#run;
    const { call } = run.kernel;
    call.beginWalk(this.#starts + 4 * first, count);
    for (let done = false; !done; ) {
      done = call.advanceWalk(run.nextSlice()) === 1;
      if (call.batchTargetLength() === 0) continue;
      yield this.#traced ? { ...run.batch(), pathAt: this.#paths() } : run.batch();
    }
  }

  #paths(): (index: number) => PathStep[] {
    const { kernel, graph, directions } = this.#run;
    const { call } = kernel;
    const queue = kernel.words(call.walkQueueData(), call.walkQueueLength());
    const found = kernel.words(call.walkFoundData(), call.batchTargetLength());
    return (index) => {
      const steps: PathStep[] = [];
      for (
        let entry = found[index];
        queue[entry + PARENT] !== NONE;
        entry = queue[entry + PARENT]
      ) {
        const address = queue[entry + EDGE];
        const { placed, inverse } = directions.find((one) => holds(one, address)) as Direction;
        const label = placed.labels[(address - placed.targets.byteOffset) / 4];
        // A reversed walk's parents lead towards the pair's target.
        const arrival = this.#reversed ? queue[entry + PARENT] : entry;
        const node = graph.nodes.nameOf(queue[arrival + NODE]);
        steps.push({ label: graph.labels[label], inverse, node });
      }
      return this.#reversed ? steps : steps.reverse();
    };
  }
}

function holds({ placed: { targets } }: Direction, address: number): boolean {
  return address >= targets.byteOffset && address < targets.byteOffset + targets.byteLength;
}

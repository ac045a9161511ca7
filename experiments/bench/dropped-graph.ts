// A program, run with --expose-gc: prints the resident bytes that a graph and its queries add, and
// those that stay once it is dropped. Its argument is the number of nodes.
import { setTimeout } from 'node:timers/promises';
import { evaluate } from '../../src/evaluation/evaluate.js';
import type { Graph } from '../../src/graph/graph.js';
import { randomGraph } from './random-graph.js';

function ask(graph: Graph): void {
  evaluate(graph, '_/_').count();
  evaluate(graph, '_+', { to: 'n0' }).count();
}

/** Memory goes back to the system some time after a collection. */
async function settledBytes(): Promise<number> {
  for (let round = 0; round < 5; round++) {
    await setTimeout(50);
    globalThis.gc?.();
  }
  return process.memoryUsage.rss();
}

const kept = randomGraph(100, 3);
ask(kept);
const before = await settledBytes();
const held = ((): number => {
  ask(randomGraph(Number(process.argv[2]), 3));
  return process.memoryUsage.rss() - before;
})();
const left = (await settledBytes()) - before;
ask(kept);
console.log(JSON.stringify({ held, left }));

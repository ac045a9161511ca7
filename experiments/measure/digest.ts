import { createHash } from 'node:crypto';
import { type Batch, forEachPair } from '../../src/evaluation/product.js';
import { forEachEdge } from '../../src/graph/edges/compress.js';
import type { Graph } from '../../src/graph/graph.js';
import type { BitNfa } from '../../src/kernel/bit-nfa.js';

// A digest of pairs is a sum of their hashes, so it depends on the nodes' names and not on their
// numbers or the order of the pairs. Stored runs hold digests: these functions must not change.

export function digestOfAnswers(batches: Iterable<Batch>, graph: Graph): string {
  const names = hashedNames(graph);
  const sum = new PairSum();
  for (const batch of batches) {
    forEachPair(batch, (source, target) => sum.add(names[source], names[target]));
  }
  return sum.toString();
}

export function digestOfGraph(graph: Graph): string {
  const names = hashedNames(graph);
  const labels = graph.labels.map(hashText);
  const sum = new PairSum();
  forEachEdge(graph.forward, (source, label, target) =>
    sum.add(names[source] ^ labels[label], names[target]),
  );
  return sum.toString();
}

/** Depends on how the states are numbered, so it only compares automata made from the same A. */
export function digestOfAutomaton({ rows, initial, final }: BitNfa): string {
  return createHash('sha256').update(rows).update(initial).update(final).digest('hex').slice(0, 16);
}

/** The digest of `digestOfAnswers`, from pairs of names. */
export class NamedPairDigest {
  readonly #sum = new PairSum();
  #source = '';
  #sourceHash = hashText('');

  add(source: string, target: string): void {
    if (source !== this.#source) [this.#source, this.#sourceHash] = [source, hashText(source)];
    this.#sum.add(this.#sourceHash, hashText(target));
  }

  /** Sources and targets in turn. */
  addAll(ends: readonly string[]): void {
    for (let at = 0; at < ends.length; at += 2) this.add(ends[at], ends[at + 1]);
  }

  toString(): string {
    return this.#sum.toString();
  }
}

class PairSum {
  #high = 0;
  #low = 0;

  add(source: number, target: number): void {
    this.#high = (this.#high + mix(mix(source) + target)) | 0;
    this.#low = (this.#low + mix(mix(~target) ^ source)) | 0;
  }

  toString(): string {
    const hex = (word: number): string => (word >>> 0).toString(16).padStart(8, '0');
    return hex(this.#high) + hex(this.#low);
  }
}

const hashed = new WeakMap<Graph, Int32Array>();

function hashedNames(graph: Graph): Int32Array {
  let names = hashed.get(graph);
  if (!names) {
    names = new Int32Array(graph.nodeCount).map((_, node) => hashText(graph.nodes.nameOf(node)));
    hashed.set(graph, names);
  }
  return names;
}

function hashText(text: string): number {
  let hash = text.length;
  for (let at = 0; at < text.length; at++) hash = mix(hash + text.charCodeAt(at));
  return hash;
}

/** A bijection on 32-bit words in which every bit of the input moves every bit of the output. */
function mix(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}

/** Sources that differ only in this many low bits share a bucket. */
export const BUCKET_BITS = 14;
export const LABEL_BITS = 32 - BUCKET_BITS;
/** In place of a label this large or larger, which follows in a word of its own. */
export const WIDE_LABEL = (1 << LABEL_BITS) - 1;

const FIRST_CHUNK_WORDS = 2 ** 7;
const MOST_CHUNK_WORDS = 2 ** 16;

/** The edges of the nodes from `first` up to `end`. `start` counts those of all earlier nodes. */
export interface Bucket {
  readonly first: number;
  readonly end: number;
  readonly start: number;
  readonly chunks: readonly Int32Array[];
}

/** The words of a bucket. They grow by chunks, so that nothing is ever copied. */
class Pile {
  readonly full: Int32Array[] = [];
  chunk = new Int32Array(FIRST_CHUNK_WORDS);
  used = 0;
  edgeCount = 0;

  grow(): void {
    this.full.push(this.chunk.subarray(0, this.used));
    this.chunk = new Int32Array(Math.min(4 * this.chunk.length, MOST_CHUNK_WORDS));
    this.used = 0;
  }
}

/**
 * Edges as numbers, duplicates and all.
 *
 * They are put in buckets by source as they come. That is the first pass of a radix sort, and it
 * leaves the second to work within the processor's cache, however large the graph is. An edge is two
 * words: the low bits of its source above its label, and then its target.
 */
export class EdgeList {
  size = 0;
  readonly #piles: Pile[] = [];

  add(source: number, label: number, target: number): void {
    const index = source >>> BUCKET_BITS;
    while (index >= this.#piles.length) this.#piles.push(new Pile());
    const pile = this.#piles[index];
    if (pile.used + 3 > pile.chunk.length) pile.grow();
    const { chunk } = pile;
    let at = pile.used;
    chunk[at++] = (source << LABEL_BITS) | Math.min(label, WIDE_LABEL);
    chunk[at++] = target;
    if (label >= WIDE_LABEL) chunk[at++] = label;
    pile.used = at;
    pile.edgeCount++;
    this.size++;
  }

  /** `ends` has a source and a target for each edge, and `labels` one for each or one for all. */
  addAll(ends: Int32Array, labels: Int32Array, undirected: boolean): void {
    const step = Number(labels.length > 1);
    for (let at = 0, label = 0; at < ends.length; at += 2, label += step) {
      this.add(ends[at], labels[label], ends[at + 1]);
      if (undirected) this.add(ends[at + 1], labels[label], ends[at]);
    }
  }

  /** Visits the edges, though not in the order in which they came. */
  forEach(visit: (source: number, label: number, target: number) => void): void {
    for (const index of this.#piles.keys()) {
      for (const chunk of this.#chunksOf(index)) {
        for (let at = 0; at < chunk.length; ) {
          const key = chunk[at++];
          const target = chunk[at++];
          const label = (key & WIDE_LABEL) === WIDE_LABEL ? chunk[at++] : key & WIDE_LABEL;
          visit((index << BUCKET_BITS) | (key >>> LABEL_BITS), label, target);
        }
      }
    }
  }

  buckets(nodeCount: number): Bucket[] {
    const buckets: Bucket[] = [];
    for (let first = 0, start = 0; first < nodeCount; first += 1 << BUCKET_BITS) {
      const index = first >>> BUCKET_BITS;
      const end = Math.min(nodeCount, first + (1 << BUCKET_BITS));
      buckets.push({ first, end, start, chunks: this.#chunksOf(index) });
      start += this.#piles[index]?.edgeCount ?? 0;
    }
    return buckets;
  }

  #chunksOf(index: number): Int32Array[] {
    const pile = this.#piles[index];
    return pile ? [...pile.full, pile.chunk.subarray(0, pile.used)] : [];
  }
}
